namespace Joinery.Tests;

/// <summary>What a store relies on: the hook, reopening, and the coordinator after bytes.</summary>
public class StoreTests
{
    [Fact]
    public async Task Every_change_is_saved_before_it_shows_and_the_saved_changes_rebuild_the_state()
    {
        var replica = new Bank.Replica(new(10, 5));
        var (other, log) = (replica.Fork(), new Log(replica));
        replica.Deposit(1);
        await replica.WithdrawAsync(2);
        replica.VouchersRights.Give(other.Id, EscrowDirection.Down, 1);
        other.Deposit(3);
        replica.Merge(other.State);
        other.Deposit(4);
        Replicas.Send(other, replica);
        await other.WithdrawAsync(5);
        await replica.SyncAsync();
        replica.Deposit(0);

        Assert.Equal((6, 11), (log.Saves, replica.Value.Balance));
        Assert.Equal(replica.State.ToBytes(), log.Saved.ToBytes());
        Assert.Throws<InvalidOperationException>(() => replica.AttachStore(log));
    }

    [Fact]
    public async Task A_failed_save_changes_nothing_and_an_accepted_commit_comes_with_the_next_sync()
    {
        // A fork, as a founder with a store is its own coordinator, and then a failed save accepts nothing.
        var replica = new Bank.Replica(new(10)).Fork();
        var (state, log) = (replica.State, new Log(replica) { IsFull = true });
        replica.Changed += (_, _) => Assert.False(log.IsFull);
        Assert.Throws<IOException>(() => replica.Deposit(1));
        var unknown = await Assert.ThrowsAsync<OutcomeUnknownException>(() => replica.WithdrawAsync(2));
        Assert.Same(state, replica.State);

        log.IsFull = false;
        Assert.Equal(5, (await replica.WithdrawAsync(3)).Balance);
        Assert.True(await unknown.Committed);
    }

    [Fact]
    public void A_restored_copy_keeps_its_id_and_rights_but_never_its_write_id()
    {
        var replica = new Bank.Replica(new(0, 5));
        replica.Deposit(1);
        var (backup, peer) = (replica.State.ToBytes(), replica.Fork());
        replica.Deposit(10);
        Replicas.Send(replica, peer);
        var restored = Reopen<Bank.Replica>(backup, replica.Id);
        restored.Deposit(100);
        Replicas.Send(restored, peer);

        Assert.Equal((111, replica.Id, 5), (peer.Value.Balance, restored.Id, restored.VouchersRights.Held(EscrowDirection.Down)));
        Assert.NotEqual(replica.NewId(), restored.NewId());
        Assert.Equal(0, new Bank.Replica(restored.State).VouchersRights.Held(EscrowDirection.Down));
    }

    [Fact]
    public async Task Bytes_keep_a_lineage_tied_to_its_coordinator()
    {
        var founder = new Bank.Replica(new(10));
        await founder.WithdrawAsync(1);
        var joined = new Bank.Replica(Bank.ReplicaState.FromBytes(founder.State.ToBytes()));
        Assert.Contains("Set its Coordinator", (await Assert.ThrowsAsync<CoordinatorUnavailableException>(() => joined.WithdrawAsync(1))).Message);
        joined.Coordinator = new InProcessCoordinator<Bank.ReplicaState>();
        Assert.Contains("another coordinator", (await Assert.ThrowsAsync<InvalidOperationException>(() => joined.WithdrawAsync(1))).Message);

        joined.Coordinator = founder.Coordinator;
        Assert.Equal(7, (await joined.WithdrawAsync(2)).Balance);
        Assert.Equal(4, (await Reopen<Bank.Replica>(joined.State.ToBytes(), founder.Id).WithdrawAsync(3)).Balance);
    }

    private static TReplica Reopen<TReplica>(byte[] bytes, Guid id)
        where TReplica : class, IReplica<TReplica, Bank, Bank.ReplicaState> => TReplica.Reopen(TReplica.StateFromBytes(bytes), id, TimeProvider.System);

    private sealed class Log : IReplicaStore<Bank.ReplicaState>
    {
        private readonly Bank.Replica _replica;

        public Log(Bank.Replica replica) => (_replica, Saved) = (replica, Bank.ReplicaState.FromBytes(replica.AttachStore(this).ToBytes()));

        public Bank.ReplicaState Saved { get; private set; }

        public int Saves { get; private set; }

        public bool IsFull { get; set; }

        public void Save(Bank.ReplicaState before, Bank.ReplicaState after)
        {
            Assert.Same(before, _replica.State);
            Saved = IsFull ? throw new IOException("The disk is full.") : Saved.Apply(after.ChangesSince(before.Version));
            Saves++;
        }
    }
}
