namespace Joinery.Tests;

public class FairnessTests
{
    private static readonly LockUse[] Funds = [LockUse.Exclusive("funds", null)];

    private readonly Bank.ReplicaState _state = new Bank.Replica(new(0)).State;
    private readonly Microsoft.Extensions.Time.Testing.FakeTimeProvider _clock = Replicas.Frozen();
    private readonly InProcessCoordinator<Bank.ReplicaState> _coordinator;

    public FairnessTests() => _coordinator = new(_clock);

    [Fact]
    public async Task A_call_that_a_rival_always_tries_to_overtake_gets_through_on_its_second_attempt()
    {
        var slow = new Bank.Replica(new(100)) { Coordinator = _coordinator };
        var fast = slow.Fork();
        var rivals = new List<Task>();
        var link = slow.Intercept();
        link.BeforeWrite = () => rivals.Add(fast.WithdrawAsync(1));

        await slow.WithdrawAsync(50);
        await Task.WhenAll(rivals);
        Assert.Equal((2, 48), (link.Writes, fast.Value.Balance));
    }

    [Fact]
    public async Task A_call_whose_locks_keep_changing_gets_through()
    {
        static Forum Next(Forum forum) => forum.Insert(new User(forum.Users.Count, null));
        var slow = new Forum.Replica(Forum.Empty) { Coordinator = new InProcessCoordinator<Forum.ReplicaState>(_clock) };
        var fast = slow.Fork();
        var rivals = new List<Task>();
        var link = slow.Intercept();
        link.BeforeWrite = () => rivals.Add(fast.UpdateAsync(Next));

        await slow.UpdateAsync(Next);
        await Task.WhenAll(rivals);
        Assert.Equal((4, 5), (link.Writes, fast.Value.Users.Count));
    }

    [Fact]
    public async Task A_turn_that_is_never_used_runs_out()
    {
        await _coordinator.ReadAsync(new(Guid.NewGuid(), Funds, 1), default);
        var replica = new Bank.Replica(new(10)) { Coordinator = _coordinator };
        var call = replica.WithdrawAsync(1);
        Assert.False(call.IsCompleted);

        _clock.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal(9, (await call).Balance);
    }

    [Fact]
    public async Task Turns_start_in_order_and_skip_callers_that_left()
    {
        using var cancel = new CancellationTokenSource();
        Guid first = Guid.NewGuid(), third = Guid.NewGuid();
        await _coordinator.ReadAsync(new(first, Funds, 1), default);
        var left = _coordinator.ReadAsync(new(Guid.NewGuid(), Funds, 1), cancel.Token);
        var next = _coordinator.ReadAsync(new(third, Funds, 1), default);
        var last = _coordinator.ReadAsync(new(Guid.NewGuid(), Funds, 1), default);
        await cancel.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => left);

        _coordinator.EndTurn(first);
        Assert.False(last.IsCompleted);
        Assert.True(await WriteAsync(third, await next, Funds));
        Assert.Equal(1, (await last).Position);
    }

    [Fact]
    public async Task A_write_is_rejected_if_its_reading_is_forgotten_or_from_elsewhere()
    {
        var old = await _coordinator.ReadAsync(null, default);
        Assert.False(await WriteAsync(Guid.NewGuid(), old with { CoordinatorId = Guid.NewGuid() }, Funds));
        Assert.False(await WriteAsync(Guid.NewGuid(), old with { Position = 1 }, Funds));
        Assert.True(await WriteAsync(Guid.NewGuid(), old, Funds));
        for (var write = 0; write < InProcessCoordinator<Bank.ReplicaState>.RememberedWrites; write++)
        {
            Assert.False(await WriteAsync(Guid.NewGuid(), old, Funds));
            Assert.True(await WriteAsync(Guid.NewGuid(), await _coordinator.ReadAsync(null, default), []));
        }

        Assert.False(await WriteAsync(Guid.NewGuid(), old, Funds));
    }

    private Task<bool> WriteAsync(Guid call, CoordinatorReading<Bank.ReplicaState> reading, LockUse[] locks) =>
        _coordinator.TryWriteAsync(new(call, reading.CoordinatorId, reading.Position, locks, _state), default);
}
