using Xunit.Abstractions;

namespace Joinery.Sync.Tests.Faults;

public sealed class OutageTests(Venue venue, ITestOutputHelper output) : FaultTests(venue, output), IClassFixture<Venue>
{
    [Fact]
    public async Task A_server_killed_mid_sync_passes_on_what_it_acknowledged_and_the_sync_goes_on()
    {
        var (gone, busy) = (await Venue.VisitAsync(North), await Venue.VisitAsync(North, chunkSize: 1024));
        await Promises.StockAsync(gone, 3);
        await Promises.StockAsync(busy, 100);
        await Venue.AssertSettlesAsync();

        // These sales are acknowledged, but stuck on their way to NATS. Their till never comes back, so the server's file is all that has them.
        var toNats = North.ToNats.Set(Trap.ForChangesToNats());
        Assert.Equal(3, await CountSalesAsync(gone, customers: 3));
        await gone.SyncAsync();
        await toNats.Caught;

        Assert.Equal(100, await CountSalesAsync(busy, customers: 150));
        var upload = North.FromTills.Set(Trap.ForChunkToServer(skipped: 1));
        var syncing = busy.SyncAsync();
        await upload.Caught;
        await upload.DeliverAsync();
        North.Server.Kill();
        North.ToNats.Cut();
        North.FromTills.Cut();

        await Promises.PassAsync(South.Server);
        Assert.DoesNotContain(gone.Name, await South.Server.AnswerAsync("show"), StringComparison.Ordinal);
        Assert.False(syncing.IsCompleted);

        North.ToNats.Heal();
        await North.Server.StartAsync();
        North.FromTills.Heal();
        await syncing;
        await Venue.AssertSettlesAsync();
    }

    [Fact]
    public async Task Locked_calls_go_on_after_NATS_restarts_and_lock_free_ones_never_stop()
    {
        var (north, south) = (await Venue.VisitAsync(North), await Venue.VisitAsync(South));
        await Promises.StockAsync(north, 2);
        await Promises.StockAsync(south, 2);
        await using (var crowd = new Crowd(Promises, North.Server, South.Server))
        {
            await crowd.ProgressAsync(3);
            Venue.Nats.Servers[0].Kill();
            foreach (var till in new[] { north, south })
            {
                Assert.Equal(2, await CountSalesAsync(till, customers: 3));
                await till.SyncAsync();
            }

            Venue.Nats.Servers[0].Start();
            await crowd.ProgressAsync(3);
        }

        await Venue.AssertSettlesAsync();
    }

    [Fact]
    public async Task Both_sides_of_a_partition_sell_their_shares_and_only_the_side_with_NATS_takes_locks()
    {
        var (north, south) = (await Venue.VisitAsync(North), await Venue.VisitAsync(South));
        await Promises.StockAsync(north, 3);
        await Promises.StockAsync(south, 4);
        await Venue.AssertSettlesAsync();

        South.ToNats.Cut();
        south.Replica.Timeout = TimeSpan.FromSeconds(1);
        var cutOff = Promises.TryPassAsync(south);
        Assert.Equal((3, 4), (await CountSalesAsync(north, customers: 6), await CountSalesAsync(south, customers: 6)));
        await Promises.ServeAsync(North.Server);
        await Promises.ServeAsync(South.Server);
        await Task.WhenAll(north.SyncAsync(), south.SyncAsync());
        var number = await Promises.PassAsync(north);
        Assert.Null(await cutOff);
        Assert.DoesNotContain(south.Name, await North.Server.AnswerAsync("show"), StringComparison.Ordinal);
        Assert.Contains(south.Name, await South.Server.AnswerAsync("show"), StringComparison.Ordinal);

        South.ToNats.Heal();
        Assert.Equal(number + 1, await Promises.PassAsync(South.Server));
        await Venue.AssertSettlesAsync();
    }

    private async Task<int> CountSalesAsync(IDesk desk, int customers)
    {
        var sales = 0;
        while (customers-- > 0)
        {
            sales += await Promises.ServeAsync(desk) ? 1 : 0;
        }

        return sales;
    }
}
