using Joinery.Nats;
using Joinery.Nats.Storage;
using Xunit.Abstractions;

namespace Joinery.Sync.Tests.Faults;

public sealed class LeaderTests(LeaderTests.ThreeNodes venue, ITestOutputHelper output) : FaultTests(venue, output), IClassFixture<LeaderTests.ThreeNodes>
{
    [Fact]
    public async Task Locked_calls_outlast_the_leader_of_a_JetStream_cluster()
    {
        var (north, south) = (await Venue.VisitAsync(North), await Venue.VisitAsync(South));
        await Promises.StockAsync(north, 1);
        await using (var crowd = new Crowd(Promises, North.Server, South.Server, await Venue.VisitAsync(South)))
        {
            await crowd.ProgressAsync(3);
            var leader = await Venue.Nats.FindLeaderAsync("tickets");
            Venue.Nats.Servers[leader].Kill();

            Assert.Equal((true, false), (await Promises.ServeAsync(north), await Promises.ServeAsync(south)));
            await Task.WhenAll(north.SyncAsync(), south.SyncAsync());
            await crowd.ProgressAsync(3);
            Assert.NotEqual(leader, await Venue.Nats.FindLeaderAsync("tickets"));
        }

        await Venue.AssertSettlesAsync();
    }

    [Fact]
    public async Task A_cluster_stores_one_of_the_writes_that_race_to_follow_a_message()
    {
        await using var connection = Venue.Nats.Connect();
        var log = new DocumentLog(new(connection, "tickets", new()), "race");
        var last = 0UL;
        for (var round = 0; round < 20; round++)
        {
            var stored = await Task.WhenAll(Enumerable.Range(0, 4).Select(rival => log.Stream.TryAppendAsync(log.Locks, new[] { (byte)rival }, last, default)));
            last = Assert.Single(stored, sequence => sequence is not null).Value;
            var message = await log.Stream.GetAsync(new() { LastBySubj = log.Locks }, default);
            Assert.Equal((last, Array.IndexOf(stored, last)), (message.Seq, message.Data.Span[0]));
        }
    }

    [Fact]
    public async Task A_replicated_stream_that_could_not_tell_rivals_apart_is_refused()
    {
        await using var connection = Venue.Nats.Connect();
        var refusal = await Assert.ThrowsAsync<InvalidOperationException>(() => new NatsLink(connection, NatsCluster.ForgetfulStream).FindAsync(""));
        Assert.Contains("duplicate window", refusal.Message, StringComparison.Ordinal);
    }

    public sealed class ThreeNodes() : Venue(natsServers: 3);
}
