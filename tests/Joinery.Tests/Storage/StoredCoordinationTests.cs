using Joinery.Sqlite;

namespace Joinery.Tests.Storage;

public class StoredCoordinationTests : StorageTest
{
    private static readonly Bank Initial = new(10, Vouchers: 5);

    [Fact]
    public async Task A_founders_file_keeps_its_rights_and_all_that_its_coordinator_accepted()
    {
        Bank.Replica early, late;
        using (var founder = Open())
        {
            (early, late) = (founder.Replica.Fork(), founder.Replica.Fork());
            founder.Replica.Redeem(2);
            Assert.Equal(4, (await founder.Replica.WithdrawAsync(4)).LastWithdrawal);
            await early.WithdrawAsync(5);
        }

        using var reopened = Open();
        Assert.Equal((1, 3), (reopened.Replica.Value.Balance, reopened.Replica.VouchersRights.Held(EscrowDirection.Down)));
        late.Coordinator = reopened.Replica.Coordinator;
        await Assert.ThrowsAsync<UpdateRefusedException>(() => late.WithdrawAsync(2));
        Assert.Equal(0, (await late.WithdrawAsync(1)).Balance);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_write_from_before_a_restart_or_a_restore_is_rejected(bool isRestored)
    {
        Bank.Replica stalled;
        CoordinatorWrite<Bank.ReplicaState> write;
        using (var founder = Open())
        {
            founder.BackUp(FileNamed("backup.db"));
            await founder.Replica.WithdrawAsync(1);
            stalled = founder.Replica.Fork();
            var held = stalled.Intercept().HoldNextWrite();
            var call = stalled.WithdrawAsync(9);
            write = held.Write;
            held.BreakConnection();
            await Assert.ThrowsAsync<OutcomeUnknownException>(() => call);
            await founder.Replica.WithdrawAsync(9);
        }

        using var reopened = Bank.Replica.FindSqlite(isRestored ? FileNamed("backup.db") : MainFile);
        if (isRestored)
        {
            // Counting on from the backup, this write would have the very position that the stalled one has read.
            await reopened.Replica.WithdrawAsync(9);
        }

        Assert.False(await reopened.Replica.Coordinator.TryWriteAsync(write, default));
    }

    [Fact]
    public async Task A_restored_coordinator_knows_again_what_a_sync_brings_back()
    {
        Bank.Replica informed, late;
        using (var founder = Open())
        {
            founder.BackUp(FileNamed("backup.db"));
            (informed, late) = (founder.Replica.Fork(), founder.Replica.Fork());
            await informed.WithdrawAsync(10);
        }

        using var restored = Bank.Replica.FindSqlite(FileNamed("backup.db"));
        Sync(restored.Replica, informed);
        late.Coordinator = restored.Replica.Coordinator;
        await Assert.ThrowsAsync<UpdateRefusedException>(() => late.WithdrawAsync(1));
    }

    [Theory]
    [InlineData(true, 2)]
    [InlineData(false, 5)]
    public async Task Rights_that_a_call_was_spending_at_a_crash_stay_set_aside_until_a_sync(bool arrives, int heldAfterSync)
    {
        var remote = new InProcessCoordinator<Bank.ReplicaState>();
        FaultyLink<Bank.ReplicaState>.HeldWrite held;
        using (var running = Bank.Replica.OpenSqlite(FileNamed("running.db"), Initial))
        {
            running.Replica.Coordinator = remote;
            held = running.Replica.Intercept().HoldNextWrite();
            var call = running.Replica.CashInAsync(3);
            Assert.True(!arrives || await held.ArriveAsync());
            running.BackUp(MainFile);
            held.BreakConnection();
            await Assert.ThrowsAsync<OutcomeUnknownException>(() => call);
        }

        using (var restarted = Open())
        {
            Assert.Equal((5, 2), (restarted.Replica.Value.Vouchers, restarted.Replica.VouchersRights.Held(EscrowDirection.Down)));
            Assert.Throws<UpdateRefusedException>(() => restarted.Replica.Redeem(3));
            restarted.Replica.Coordinator = remote;
            await restarted.Replica.SyncAsync();
            Assert.False(await held.ArriveAsync());
        }

        using var settled = Open();
        Assert.Equal((heldAfterSync, heldAfterSync), (settled.Replica.Value.Vouchers, settled.Replica.VouchersRights.Held(EscrowDirection.Down)));
    }

    [Fact]
    public async Task A_replica_that_has_used_another_coordinator_refuses_its_own_after_a_restart()
    {
        using (var founder = Open())
        {
            founder.Replica.Coordinator = new InProcessCoordinator<Bank.ReplicaState>();
            await founder.Replica.WithdrawAsync(1);
        }

        using var reopened = Open();
        Assert.Contains("another coordinator", (await Assert.ThrowsAsync<InvalidOperationException>(() => reopened.Replica.WithdrawAsync(1))).Message);
    }

    [Fact]
    public async Task A_joined_replica_can_be_the_coordinator()
    {
        var device = new Bank.Replica(Initial);
        using (var server = Bank.Replica.JoinSqlite(MainFile, device.State))
        {
            await Assert.ThrowsAsync<CoordinatorUnavailableException>(() => server.Replica.WithdrawAsync(1));
            device.Coordinator = server.Replica.OwnCoordinator;
            await device.WithdrawAsync(7);
        }

        using var restarted = Bank.Replica.FindSqlite(MainFile);
        device.Coordinator = restarted.Replica.Coordinator = restarted.Replica.OwnCoordinator;
        Assert.Equal(1, (await restarted.Replica.WithdrawAsync(2)).Balance);
        Assert.Equal(0, (await device.WithdrawAsync(1)).Balance);
    }

    [Fact]
    public async Task A_coordinator_that_cannot_save_accepts_nothing()
    {
        var founder = Open();
        var fork = founder.Replica.Fork();
        founder.Dispose();
        await Assert.ThrowsAsync<CoordinatorUnavailableException>(() => fork.WithdrawAsync(1));
        Assert.Equal((10, 10), (fork.Value.Balance, founder.Replica.Value.Balance));
    }

    [Fact]
    public async Task A_coordinators_replica_announces_each_accepted_commit_once()
    {
        using var founder = Open();
        List<long> seen = [];
        founder.Replica.Changed += (_, change) => seen.Add(change.NewValue.Balance);
        await founder.Replica.Fork().WithdrawAsync(1);
        Assert.Equal([9], seen);

        founder.Replica.Changed += (_, _) => throw new FormatException();
        await Assert.ThrowsAsync<FormatException>(() => founder.Replica.WithdrawAsync(2));
        Assert.Equal([9, 7], seen);
    }

    [Fact]
    public async Task A_deliberate_copy_has_a_new_id_no_rights_and_no_coordinator()
    {
        using var original = Open();
        original.Replica.Deposit(1);
        original.BackUp(FileNamed("copy.db"));
        var copy = Bank.Replica.OpenSqliteCopy(FileNamed("copy.db"));
        copy.Dispose();

        using var reopened = Bank.Replica.FindSqlite(FileNamed("copy.db"));
        Assert.NotEqual(original.Replica.Id, reopened.Replica.Id);
        Assert.Equal((copy.Replica.Id, 11, 0), (reopened.Replica.Id, reopened.Replica.Value.Balance, reopened.Replica.VouchersRights.Held(EscrowDirection.Down)));
        await Assert.ThrowsAsync<CoordinatorUnavailableException>(() => reopened.Replica.WithdrawAsync(1));
        Assert.Throws<FileNotFoundException>(() => Bank.Replica.OpenSqliteCopy(FileNamed("none.db")));
    }

    private SqliteReplica<Bank.Replica> Open() => Bank.Replica.OpenSqlite(MainFile, Initial);
}
