using Joinery.Runtime;

namespace Joinery;

/// <summary>A coordinator in memory. It keeps one state, the locks of its latest writes, and the turns of the calls in progress.</summary>
/// <param name="clock">Times the turns.</param>
public sealed class InProcessCoordinator<TState>(TimeProvider clock) : ICoordinator<TState>
    where TState : class, IReplicaState<TState>
{
    /// <summary>A write from further back is rejected unread, and its call tries again.</summary>
    internal const int RememberedWrites = 256;

    // Exact in a JSON number, with room to count on.
    private const long LastFirstPosition = 1L << 52;

    private readonly Lock _gate = new();
    private readonly LockSet[] _recent = new LockSet[RememberedWrites];
    private readonly TurnQueue _turns = new(clock ?? throw new ArgumentNullException(nameof(clock)));
    private CoordinatorReading<TState> _latest = new(Guid.NewGuid(), 0, null);
    private ICoordinatorHost<TState>? _host;
    private long _firstPosition;

    /// <summary>Starts a coordinator that has accepted nothing.</summary>
    public InProcessCoordinator()
        : this(TimeProvider.System)
    {
    }

    /// <summary>A replica's own coordinator. It has the replica's id, so that it is the same one when the replica is reopened.</summary>
    internal InProcessCoordinator(Guid replica, TState? accepted = null)
        : this() => _latest = new(replica, 0, accepted);

    /// <inheritdoc/>
    public async Task<CoordinatorReading<TState>> ReadAsync(TurnRequest? turn, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        if (turn is not null)
        {
            await _turns.WaitAsync(turn, cancellationToken).ConfigureAwait(false);
        }

        lock (_gate)
        {
            return _host is null ? _latest : _latest with { State = _host.State };
        }
    }

    /// <inheritdoc/>
    public Task<bool> TryWriteAsync(CoordinatorWrite<TState> write, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(write);
        var locks = new LockSet(write.Locks);
        lock (_gate)
        {
            var isAccepted = !IsFencedOff(write, locks) && !_turns.IsAnothersTurn(write.CallId, locks);
            _turns.End(write.CallId);
            if (!isAccepted)
            {
                return Task.FromResult(false);
            }

            _host?.Accept(write.State);
            var state = _host is null ? _latest.State?.Merge(write.State) ?? write.State : null;
            _recent[_latest.Position % RememberedWrites] = locks;
            _latest = _latest with { Position = _latest.Position + 1, State = state };
        }

        _host?.Announce(write.State);
        return Task.FromResult(true);
    }

    /// <inheritdoc/>
    public void EndTurn(Guid callId) => _turns.End(callId);

    /// <summary>Keeps the accepted states in a stored replica from now on.</summary>
    /// <remarks>Positions start at random, so that no reading from before a restart passes for a later one, even if the store is an old backup.</remarks>
    internal void MoveInto(ICoordinatorHost<TState> host)
    {
        lock (_gate)
        {
            if (_host is not null)
            {
                return;
            }

            if (_latest.State is { } accepted)
            {
                host.Accept(accepted);
            }

            (_host, _firstPosition) = (host, Random.Shared.NextInt64(LastFirstPosition));
            _latest = _latest with { Position = _firstPosition, State = null };
        }
    }

    private bool IsFencedOff(CoordinatorWrite<TState> write, LockSet locks)
    {
        if (write.CoordinatorId != _latest.CoordinatorId || write.Position > _latest.Position || write.Position < Math.Max(_firstPosition, _latest.Position - RememberedWrites))
        {
            return true;
        }

        for (var unseen = write.Position; unseen < _latest.Position; unseen++)
        {
            if (_recent[unseen % RememberedWrites].Excludes(locks))
            {
                return true;
            }
        }

        return false;
    }
}
