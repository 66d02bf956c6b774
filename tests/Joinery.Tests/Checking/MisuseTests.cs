using Joinery.Testing;

namespace Joinery.Tests.Checking;

/// <summary>Each of these programs would get a pass that means nothing, or would hang.</summary>
public class MisuseTests
{
    private readonly Guarded.Replica origin = new(Guarded.Empty);

    [Fact]
    public void A_commit_that_differs_between_runs() =>
        Refused("not deterministic", ModelChecker.From(origin).Node("A", a => a.Update(g => g with { Marks = [.. Guid.NewGuid().ToByteArray().Select((part, at) => part + (at << 8))] })));

    [Fact]
    public void A_path_that_differs_between_runs()
    {
        var runs = new List<int>();
        Refused("not deterministic", ModelChecker.From(origin).Node("A", a =>
        {
            runs.Add(0);
            _ = runs.Count < 3 ? a.Value : a.Update(g => g);
            _ = a.Value;
        }));
    }

    [Fact]
    public void A_variable_that_nodes_share()
    {
        var isTaken = false;
        Refused("captured variable 'isTaken'", ModelChecker.From(origin).Node("A", _ => isTaken = true).Node("B", _ => Assert.True(isTaken)));
    }

    [Fact]
    public void The_outer_replica_in_place_of_the_copy() => Refused("passed to From", ModelChecker.From(origin).Node("A", _ => Assert.Equal(0, origin.Value.X)));

    [Fact]
    public void Another_thread() => Refused("cannot schedule", ModelChecker.From(origin).Node("A", a => Task.Run(() => a.Value)));

    [Fact]
    public void A_wait_for_something_else() => Refused("awaits something other", ModelChecker.From(origin).Node("A", _ => new TaskCompletionSource().Task));

    [Fact]
    public void A_call_that_is_not_awaited() => Refused("unawaited", ModelChecker.From(origin).Node("A", a => { _ = a.SyncAsync(); }));

    [Fact]
    public void Two_calls_at_once() => Refused("under way", ModelChecker.From(origin).Node("A", a => Task.WhenAll(a.SyncAsync(), a.SyncAsync())));

    [Fact]
    public void A_blocking_wait() => Refused("Await it instead", ModelChecker.From(origin).Node("A", Block));

    [Fact]
    public void An_event_handler() => Refused("Changed", ModelChecker.From(origin).Node("A", a => a.Changed += (_, _) => Assert.Fail("Never raised.")));

    [Fact]
    public void A_loop_that_catches_everything() => Refused("catches every exception", ModelChecker.From(origin).Node("A", a =>
    {
        while (Record.Exception(() => a.Value) is not null)
        {
        }
    }));

    [Fact]
    public void Catching_everything_once_hides_nothing() => Assert.Equal(
        CheckOutcome.Failed,
        ModelChecker.From(origin).Node("A", a => a.Update(g => g with { X = 1 })).Node("B", b =>
        {
            var x = 0;
            _ = Record.Exception(() => x = b.Value.X);
            Assert.Equal(0, x);
        }).Check().Outcome);

    [Fact]
    public void An_assertion_that_is_async_void() =>
        Assert.Throws<ArgumentException>(() => ModelChecker.From(origin).AtEnd(async _ => await Task.Yield()));

    [Fact]
    public void Enrollment()
    {
        Refused("enrolls", ModelChecker.From(origin).Node("A", a => a.Roster.Enroll(a.Id)));
        origin.Roster.Enroll(origin.Id);
        Assert.Contains("enrolled", Assert.Throws<ArgumentException>(() => ModelChecker.From(origin)).Message);
    }

    [Fact]
    public void No_nodes_or_two_of_one_name()
    {
        Refused("nothing to check", ModelChecker.From(origin));
        Assert.Throws<ArgumentException>(() => ModelChecker.From(origin).Node("A", _ => { }).Node("A", _ => { }));
        Assert.Throws<ArgumentException>(() => ModelChecker.From(origin).Node("A;B", _ => { }));
    }

    private static void Block(Guarded.Replica replica) => replica.SyncAsync().Wait();

    private static void Refused(string cause, ModelChecker<Guarded.Replica, Guarded> checker) =>
        Assert.Contains(cause, Assert.Throws<InvalidOperationException>(() => checker.Check()).Message);
}
