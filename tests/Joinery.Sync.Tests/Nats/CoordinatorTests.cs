using Joinery.Runtime;
using Joinery.Sync.Tests.Http;
using static Joinery.EscrowDirection;
using static Joinery.Sync.Tests.Http.Running;

namespace Joinery.Sync.Tests.Nats;

public class CoordinatorTests
{
    [Fact]
    public async Task Calls_that_exclude_each_other_see_each_other_across_snapshots()
    {
        await using var network = new Network(options: new() { SnapshotAfterBytes = 2000 });
        var accounts = Accounts(network, 3, balance: 40);

        var taken = await Task.WhenAll(accounts.Concat(accounts).Select(account => Task.Run(async () =>
        {
            for (var count = 0; ;)
            {
                try
                {
                    await account.WithdrawAsync(1);
                    count++;
                }
                catch (OutcomeUnknownException unknown)
                {
                    // A server that has fallen behind a snapshot cannot look for its own write among those replaced.
                    await account.SyncAsync();
                    count += await unknown.Committed ? 1 : 0;
                }
                catch (UpdateRefusedException)
                {
                    return count;
                }
            }
        })));

        Assert.Equal(40, taken.Sum());
        await UntilAsync(() => accounts.All(account => account.State == accounts[0].State));
        Assert.Equal(0, accounts[0].Value.Balance);
    }

    [Fact]
    public async Task A_paused_callers_write_is_refused_only_if_it_excludes_a_later_one()
    {
        await using var network = new Network();
        var accounts = Accounts(network, 2, balance: 5);
        var paused = accounts[0].Coordinator;
        var reading = await paused.ReadAsync(null, default);
        Task<bool> WriteAsync(string name) => paused.TryWriteAsync(new(Guid.NewGuid(), reading.CoordinatorId, reading.Position, [LockUse.Exclusive(name, null)], accounts[0].State), default);

        await accounts[1].WithdrawAsync(5);

        Assert.False(await WriteAsync("funds"));
        Assert.True(await WriteAsync("other.>"));
        Assert.False(await paused.TryWriteAsync(new(Guid.NewGuid(), reading.CoordinatorId, reading.Position + 1000, [], accounts[0].State), default));
        await Assert.ThrowsAsync<UpdateRefusedException>(() => accounts[0].WithdrawAsync(1));
    }

    [Fact]
    public async Task A_call_that_began_on_old_news_ends_as_the_latest_state_says()
    {
        var founder = new Account.Replica(new(1));
        var (rich, poor) = (founder.Fork(), founder.Fork());
        var old = await founder.Coordinator.ReadAsync(null, default);
        rich.Coordinator = poor.Coordinator = new Lagging(founder.Coordinator, old);

        await founder.WithdrawAsync(1);
        await Assert.ThrowsAsync<UpdateRefusedException>(() => rich.WithdrawAsync(1));
        founder.Deposit(9);
        await founder.WithdrawAsync(1);

        Assert.Equal(0, (await poor.WithdrawAsync(8)).Balance);
    }

    [Fact]
    public async Task Without_the_server_only_locked_calls_fail()
    {
        await using var network = new Network();
        var accounts = Accounts(network, 2, balance: 5);
        await accounts[0].WithdrawAsync(1);

        network.Server.Kill();
        await UntilAsync(() => accounts[1].Coordinator is IReadsAhead<Account.ReplicaState> { LastHeard: null });
        accounts[1].Timeout = TimeSpan.FromMilliseconds(200);
        accounts[1].Deposit(10);
        await Assert.ThrowsAsync<CoordinatorUnavailableException>(() => accounts[1].WithdrawAsync(1));
        network.Server.Start();

        await UntilAsync(() => accounts[0].Value.Balance == 14);
        Assert.Equal(0, (await accounts[0].WithdrawAsync(14)).Balance);
    }

    [Fact]
    public async Task A_lone_coordinator_hands_its_locks_to_the_stream()
    {
        await using var network = new Network();
        var founder = new Account.Replica(new(3));
        await founder.WithdrawAsync(1);

        var link = network.Attach(founder);
        await UntilAsync(() => !link.HasUnsentChanges);
        var joiner = new Account.Replica(Account.ReplicaState.FromBytes(await network.Link().FindAsync("key")));
        network.Attach(joiner);

        await joiner.WithdrawAsync(2);
        await Assert.ThrowsAsync<UpdateRefusedException>(() => founder.WithdrawAsync(1));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_new_stream_takes_over_anothers_locks_only_when_told_to(bool isTold)
    {
        await using var network = new Network();
        var founder = new Account.Replica(new(3));
        await founder.WithdrawAsync(1);
        var other = new Account.Replica(founder.State);

        network.Attach(other, own: new() { TakeOverLocks = isTold });

        var error = await Record.ExceptionAsync(() => other.WithdrawAsync(1));
        Assert.Equal(isTold ? null : typeof(InvalidOperationException), error?.GetType());
    }

    [Fact]
    public async Task Rights_come_from_other_servers_and_no_more_than_are_asked()
    {
        await using var network = new Network();
        var founder = new Store.Replica(Store.Stocked);
        Store.Replica[] stores = [founder, new(founder.State), new(founder.State)];
        var links = stores.Select(store => network.Attach(store)).ToList();
        await UntilAsync(() => !links.Exists(link => link.HasUnsentChanges));

        Assert.True(await stores[1].ItemsStockRights(Store.Boots).RequestAsync(Down, 4));
        Assert.True(await stores[2].ItemsStockRights(Store.Boots).RequestAsync(Down, 2));
        await UntilAsync(() => stores.All(store => store.Version == founder.Version));

        Assert.Equal(2, stores[2].ItemsStockRights(Store.Boots).Held(Down));
        Assert.False(await stores[2].ItemsStockRights(Store.Boots).RequestAsync(Down, 11));
        stores[2].Update(store => store.Sell(10));
        await UntilAsync(() => founder.Value.Items[Store.Boots].Stock == 0);
    }

    private static List<Account.Replica> Accounts(Network network, int count, long balance)
    {
        var founder = new Account.Replica(new(balance));
        List<Account.Replica> accounts = [founder, .. Enumerable.Range(1, count - 1).Select(_ => new Account.Replica(founder.State))];
        accounts.ForEach(account => network.Attach(account));
        return accounts;
    }

    private sealed record Lagging(ICoordinator<Account.ReplicaState> Real, CoordinatorReading<Account.ReplicaState> LastHeard)
        : ICoordinator<Account.ReplicaState>, IReadsAhead<Account.ReplicaState>
    {
        public Task<CoordinatorReading<Account.ReplicaState>> ReadAsync(TurnRequest turn, CancellationToken cancellationToken) => Real.ReadAsync(turn, cancellationToken);

        public Task<bool> TryWriteAsync(CoordinatorWrite<Account.ReplicaState> write, CancellationToken cancellationToken) => Real.TryWriteAsync(write, cancellationToken);

        public void EndTurn(Guid callId) => Real.EndTurn(callId);
    }
}
