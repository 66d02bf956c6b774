using Microsoft.Extensions.Time.Testing;

namespace Joinery.Tests;

public class FaultTests
{
    private readonly FakeTimeProvider _clock = Replicas.Frozen();
    private readonly Bank.Replica _a;
    private readonly Bank.Replica _b;
    private readonly FaultyLink<Bank.ReplicaState> _link;

    public FaultTests()
    {
        _a = new(new(10, Vouchers: 10), _clock);
        _b = _a.Fork();
        _link = _a.Intercept();
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task With_no_coordinator_a_locked_call_changes_nothing_and_others_go_on(bool failsAtTheRead)
    {
        var before = _a.State;
        _link.IsDown = failsAtTheRead;
        _link.BeforeWrite = () => _link.IsDown = true;

        await Assert.ThrowsAsync<CoordinatorUnavailableException>(() => _a.CashInAsync(4));
        Assert.Same(before, _a.State);
        Assert.Equal(0, _a.Redeem(10).Vouchers);
    }

    [Fact]
    public async Task A_call_that_another_changes_handler_ends_before_it_is_sent_keeps_no_rights()
    {
        _b.Deposit(1);
        _a.Changed += (_, _) => throw new FormatException();
        _a.Probe = new BeforeChange(() =>
        {
            // As another thread does that has had its turn, and has yet to run its handlers.
            _a.Probe = null;
            _a.MergeQuietly(_b.State);
        });

        await Assert.ThrowsAsync<FormatException>(() => _a.CashInAsync(4));
        Assert.Equal((0, 10), (_link.Writes, _a.VouchersRights.Held(EscrowDirection.Down)));
    }

    [Fact]
    public async Task A_stalled_read_times_out()
    {
        _link.StallsReads = true;
        var call = _a.WithdrawAsync(1);
        Assert.Equal(15, _a.Deposit(5).Balance);
        Assert.False(call.IsCompleted);
        _clock.Advance(_a.Timeout);

        Assert.IsType<TimeoutException>((await Assert.ThrowsAsync<CoordinatorUnavailableException>(() => call)).InnerException);
        Assert.Equal(0, _link.Writes);
        Assert.Throws<ArgumentOutOfRangeException>(() => _a.Timeout = TimeSpan.Zero);
    }

    [Fact]
    public async Task A_call_that_is_cancelled_before_its_write_commits_nothing()
    {
        using var cancel = new CancellationTokenSource();
        _link.StallsReads = true;
        var call = _a.WithdrawAsync(1, cancel.Token);
        await cancel.CancelAsync();

        Assert.Equal(cancel.Token, (await Assert.ThrowsAnyAsync<OperationCanceledException>(() => call)).CancellationToken);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => _b.WithdrawAsync(1, cancel.Token));
        Assert.Equal(10, (await _b.SyncAsync()).Balance);
    }

    [Fact]
    public async Task A_stalled_caller_neither_blocks_others_nor_commits_late()
    {
        var held = _link.HoldNextWrite();
        var stalled = _a.WithdrawAsync(8);
        await _b.WithdrawAsync(7);
        await held.PassAsync();

        await Assert.ThrowsAsync<UpdateRefusedException>(() => stalled);
        Assert.Equal(3, Replicas.Sync(_a, _b).Balance);
    }

    [Fact]
    public async Task A_pending_commit_stays_out_of_the_state_while_lock_free_calls_go_on()
    {
        var held = _link.HoldNextWrite();
        var call = _a.WithdrawAsync(8);
        _a.Deposit(5);
        Assert.Equal(15, _b.Merge(_a.State).Balance);
        await held.PassAsync();

        Assert.Equal((7, 8), ((await call).Balance, _a.Value.LastWithdrawal));
        Assert.Equal(7, Replicas.Sync(_a, _b).Balance);
    }

    [Theory]
    [InlineData("broken", true)]
    [InlineData("broken", false)]
    [InlineData("late", true)]
    [InlineData("late", false)]
    [InlineData("cancelled", true)]
    [InlineData("cancelled", false)]
    public async Task The_next_sync_settles_a_write_with_no_reply(string fault, bool arrives)
    {
        using var cancel = new CancellationTokenSource();
        var held = _link.HoldNextWrite();
        var call = _a.CashInAsync(4, cancel.Token);
        Assert.True(!arrives || await held.ArriveAsync());
        Action fail = fault switch { "broken" => held.BreakConnection, "late" => () => _clock.Advance(_a.Timeout), _ => cancel.Cancel };
        fail();

        var unknown = await Assert.ThrowsAsync<OutcomeUnknownException>(() => call);
        Assert.False(unknown.Committed.IsCompleted);
        Assert.Equal((11, 6), (_a.Deposit(1).Balance, _a.VouchersRights.Held(EscrowDirection.Down)));

        var settled = await _a.SyncAsync();
        Assert.Equal(arrives, await unknown.Committed);
        Assert.Equal(arrives ? (15, 6) : (11, 10), (settled.Balance, _a.VouchersRights.Held(EscrowDirection.Down)));
        Assert.False(await held.ArriveAsync());
        Assert.Equal(settled.Balance, Replicas.Sync(_a, _b).Balance);
    }

    [Fact]
    public async Task A_write_that_arrives_during_the_sync_is_found()
    {
        var held = _link.HoldNextWrite();
        var call = _a.WithdrawAsync(4);
        held.BreakConnection();
        var unknown = await Assert.ThrowsAsync<OutcomeUnknownException>(() => call);

        var fence = _link.HoldNextWrite();
        var sync = _a.SyncAsync();
        Assert.True(await held.ArriveAsync());
        await fence.PassAsync();

        Assert.Equal((6, true), ((await sync).Balance, await unknown.Committed));
    }

    [Fact]
    public async Task The_next_locked_call_settles_first()
    {
        var held = _link.HoldNextWrite();
        var call = _a.CashInAsync(10);
        held.BreakConnection();
        var unknown = await Assert.ThrowsAsync<OutcomeUnknownException>(() => call);

        Assert.Equal(20, (await _a.CashInAsync(10)).Balance);
        Assert.False(await unknown.Committed);
    }

    [Fact]
    public async Task Rights_that_a_pending_call_spends_cannot_be_spent_or_given_again()
    {
        var held = _link.HoldNextWrite();
        var call = _a.CashInAsync(7);
        Assert.Throws<UpdateRefusedException>(() => _a.Redeem(4));
        Assert.Throws<UpdateRefusedException>(() => _a.VouchersRights.Give(_b.Id, EscrowDirection.Down, 4));
        await Assert.ThrowsAsync<UpdateRefusedException>(() => _a.CashInAsync(4));
        _a.Redeem(2);

        // The commit can come back through another replica before its reply does.
        var reply = await held.ArriveAsync();
        await _b.SyncAsync();
        _a.Merge(_b.State);
        _a.Redeem(1);
        held.Reply.SetResult(reply);

        Assert.Equal(0, (await call).Vouchers);
    }

    private sealed class BeforeChange(Action act) : Runtime.IReplicaProbe
    {
        public void BeforeAccess(bool isChange) => (isChange ? act : null)?.Invoke();
    }
}
