using Xunit.Abstractions;

namespace Joinery.Sync.Tests.Faults;

/// <summary>The caller is a server or a till in the north. It has chosen its number and sent its write when the fault strikes. The south is its rival.</summary>
public sealed class CallerTests(Venue venue, ITestOutputHelper output) : FaultTests(venue, output), IClassFixture<Venue>
{
    [Theory]
    [InlineData("server")]
    [InlineData("till")]
    public async Task A_killed_caller_blocks_nobody_and_its_write_counts_only_if_it_came_first(string kind)
    {
        var caller = await StartAsync(kind);

        var late = await BeginAsync(caller);
        caller.Kill();
        await late.Answer;
        Assert.Equal(late.Number, await Promises.PassAsync(South.Server));
        await late.Trap.DeliverAsync();
        late.Trap.Open();
        await caller.StartAsync();
        Assert.Equal(late.Number + 1, await Promises.PassAsync(caller, late.Guest));

        var accepted = await BeginAsync(caller);
        await accepted.Trap.DeliverAsync();
        caller.Kill();
        await accepted.Answer;
        accepted.Trap.Open();
        Assert.Equal(accepted.Number + 1, await Promises.PassAsync(South.Server));
        await caller.StartAsync();
        Assert.Equal(accepted.Number, await Promises.PassAsync(caller, accepted.Guest));
        await FinishAsync(caller);
    }

    [Theory]
    [InlineData("server")]
    [InlineData("till")]
    public async Task A_paused_caller_blocks_nobody_and_goes_on_from_what_it_missed(string kind)
    {
        var caller = await StartAsync(kind);
        foreach (var isFirst in new[] { false, true })
        {
            var call = await BeginAsync(caller);
            await caller.PauseAsync();
            await (isFirst ? call.Trap.DeliverAsync() : Task.CompletedTask);
            Assert.Equal(call.Number + (isFirst ? 1 : 0), await Promises.PassAsync(South.Server));
            await call.Trap.DeliverAsync();
            call.Trap.Open();
            await caller.ResumeAsync();

            // If its time has run out meanwhile, it has to be asked again.
            Assert.Equal(call.Number + (isFirst ? 0 : 1), Promises.Note(call.Guest, await call.Answer) ?? await Promises.PassAsync(caller, call.Guest));
        }

        await FinishAsync(caller);
    }

    private async Task<Node> StartAsync(string kind) => kind == "server" ? North.Server : await Venue.StartTillAsync(North);

    private async Task<(string Guest, int Number, Trap Trap, Task<string> Answer)> BeginAsync(Node caller)
    {
        var (guest, next) = (Promises.NewName(caller), await Promises.PassAsync(caller) + 1);
        var trap = caller == North.Server ? North.ToNats.Set(Trap.ForLockedWriteToNats()) : North.FromTills.Set(Trap.ForLockedWriteToServer());
        var answer = caller.AnswerAsync($"pass {guest}");
        await trap.Caught;
        return (guest, next, trap, answer);
    }

    private async Task FinishAsync(Node caller)
    {
        await Venue.AssertSettlesAsync(caller == North.Server ? [] : [caller]);
        if (caller != North.Server)
        {
            caller.Kill();
        }
    }
}
