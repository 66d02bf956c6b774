using Joinery.Runtime;

namespace Joinery.Tests;

/// <summary>Replicas whose writes to the coordinator are delayed, lost or left without a reply, as a seed decides.</summary>
internal sealed class CoordinatedHistory<TReplica, T, TMembers, TState>
    where TReplica : CoordinatedReplicaBase<T, TMembers, TState>
    where TMembers : struct, IMembers<TMembers, T>
    where TState : ReplicaStateBase<T, TMembers, TState>
{
    private readonly Random _random;
    private readonly Dictionary<TReplica, FaultyLink<TState>> _links;
    private readonly List<TState> _states = [];
    private readonly List<(FaultyLink<TState>.HeldWrite Held, Task Call, Action Count)> _inFlight = [];
    private readonly List<FaultyLink<TState>.HeldWrite> _stray = [];
    private readonly List<(Task<bool> Committed, Action Count)> _unknown = [];

    public CoordinatedHistory(Random random, Func<TimeProvider, TReplica> found, Func<TReplica, TReplica> fork)
    {
        // One ticking clock leaves no ties for the random ids to break.
        var clock = Replicas.Frozen();
        clock.AutoAdvanceAmount = TimeSpan.FromTicks(100);
        var founder = found(clock);
        (_random, All) = (random, [founder, fork(founder), fork(founder), fork(founder)]);
        _links = All.ToDictionary(replica => replica, replica => replica.Intercept());
    }

    public TReplica[] All { get; }

    /// <summary>Makes random calls between merges and faults, checks every state on the way, and gives the value that all end with.</summary>
    /// <param name="steps">How many things happen.</param>
    /// <param name="start">Starts a call, and gives it with what to do if it commits.</param>
    /// <param name="check">Holds of every state.</param>
    public async Task<T> RunAsync(int steps, Func<TReplica, (Task Call, Action Count)> start, Action<T> check)
    {
        for (var step = 0; step < steps; step++)
        {
            var replica = _random.Pick(All);
            await (_random.Next(10) switch
            {
                < 6 => CallAsync(replica, start),
                < 8 when _states.Count > 0 => Task.FromResult(replica.Merge(_random.Next(2) == 0 ? _random.Pick(_states) : _random.Pick(All).State)),
                8 when _inFlight.Count > 0 => LandAsync(),
                _ when _stray.Count > 0 && _random.Next(2) == 0 => Take(_stray).ArriveAsync(),
                _ => replica.SyncAsync(),
            });
            _states.Add(replica.State);
            check(replica.Value);
            check(replica.State.Merge(_random.Pick(_states)).Merge(_random.Pick(_states)).Value);
        }

        return await EndAsync(check);
    }

    private async Task<T> EndAsync(Action<T> check)
    {
        while (_inFlight.Count > 0)
        {
            await LandAsync();
        }

        foreach (var replica in All)
        {
            await replica.SyncAsync();
            All[0].Merge(replica.State);
        }

        foreach (var write in _stray)
        {
            Assert.False(await write.ArriveAsync());
        }

        foreach (var (committed, count) in _unknown)
        {
            Assert.True(committed.IsCompleted);
            (await committed ? count : null)?.Invoke();
        }

        Assert.All(All, replica => check(Replicas.Sync(All[0], replica)));
        return All[0].Value;
    }

    private async Task CallAsync(TReplica replica, Func<TReplica, (Task Call, Action Count)> start)
    {
        var held = _random.Next(2) == 0 ? _links[replica].HoldNextWrite() : null;
        var (call, count) = start(replica);
        _links[replica].StopHolding();
        if (held?.Write is null)
        {
            await FinishAsync(call, count);
        }
        else
        {
            _inFlight.Add((held, call, count));
        }
    }

    private async Task LandAsync()
    {
        var (held, call, count) = Take(_inFlight);
        if (_random.Next(3) == 0)
        {
            held.BreakConnection();
            _stray.Add(held);
        }
        else
        {
            await held.PassAsync();
        }

        await FinishAsync(call, count);
    }

    private async Task FinishAsync(Task call, Action count)
    {
        try
        {
            await call;
            count();
        }
        catch (OutcomeUnknownException unknown)
        {
            _unknown.Add((unknown.Committed, count));
        }
        catch (Exception error) when (error is UpdateRefusedException or KeyNotFoundException or CoordinatorUnavailableException)
        {
            // It committed nothing, so it is not counted.
        }
    }

    private TItem Take<TItem>(List<TItem> items)
    {
        var item = _random.Pick(items);
        items.Remove(item);
        return item;
    }
}
