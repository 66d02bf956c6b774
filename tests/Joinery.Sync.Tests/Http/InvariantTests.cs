using Joinery.Http.Protocol;
using Joinery.Runtime;
using Microsoft.Extensions.Logging;

namespace Joinery.Sync.Tests.Http;

public class InvariantTests
{
    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public async Task A_checking_server_refuses_changes_that_break_a_rule_and_stores_nothing(bool isLocked, bool isLinked)
    {
        var link = isLinked ? new MemoryLink() : null;
        await using var server = await new Server { Configure = options => (options.CheckInvariants, options.Link) = (true, link) }.StartAsync("shift");
        using var phone = new Device(server);
        var replica = await phone.JoinShiftAsync();
        await phone.SyncAsync();
        phone.OnNext(isLocked ? WriteMessage.Kind : SyncRequest.Kind, deliver =>
        {
            server.Get<Shift.Replica>().EndAt(12);
            return deliver();
        });

        var refusal = await Assert.ThrowsAsync<MergeRefusedException>(() => isLocked ? replica.PostponeAsync(14) : StartAndSyncAsync(14));

        Assert.Equal(MergeRefusal.BreaksInvariant, refusal.Cause);
        Assert.Contains("StartsFirst", refusal.Message, StringComparison.Ordinal);
        await server.RestartAsync("shift");
        Assert.Equal(new Shift(9, 12), await server.Get<Shift.Replica>().SyncAsync());

        await StartAndSyncAsync(10);
        Assert.Equal(new Shift(10, 12), server.Get<Shift.Replica>().Value);

        Task StartAndSyncAsync(int hour)
        {
            replica.StartAt(hour);
            return phone.SyncAsync();
        }
    }

    [Fact]
    public async Task A_checking_server_refuses_rights_that_are_spent_twice()
    {
        await using var server = await new Server { Configure = options => options.CheckInvariants = true }.StartAsync("store");
        using var till = new Device(server);
        var replica = await till.JoinStoreAsync();
        await replica.ItemsStockRights(Store.Boots).RequestAsync(EscrowDirection.Down, 10);
        var restored = Reopen<Store.Replica, Store, Store.ReplicaState>(replica);
        replica.Update(store => store.Sell(8));
        restored.Update(store => store.Sell(8));
        await till.SyncAsync();

        Assert.Equal(MergeRefusal.BreaksInvariant, (await Assert.ThrowsAsync<MergeRefusedException>(() => till.Client.Connect(restored).SyncAsync())).Cause);
        Assert.Equal(2, server.Get<Store.Replica>().Value.Items[Store.Boots].Stock);
    }

    [Fact]
    public async Task Any_other_server_takes_them_and_logs_a_warning()
    {
        await using var server = await new Server().StartAsync("shift");
        using var phone = new Device(server);
        (await phone.JoinShiftAsync()).StartAt(14);
        server.Get<Shift.Replica>().EndAt(12);

        await phone.SyncAsync();

        Assert.Equal(new Shift(14, 12), server.Get<Shift.Replica>().Value);
        Assert.Contains(server.Log, line => line.Level == LogLevel.Warning && line.Text.Contains("Shift.StartsFirst", StringComparison.Ordinal));
    }

    private static TReplica Reopen<TReplica, T, TState>(TReplica replica)
        where TReplica : class, IReplica<TReplica, T, TState>
        where TState : class, IReplicaState<TState> => TReplica.Reopen(replica.State, replica.Id, TimeProvider.System);
}
