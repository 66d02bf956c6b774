using Joinery.Runtime;

namespace Joinery;

/// <summary>A coordinator in memory. It keeps one state, the locks of its latest writes, and the turns of the calls in progress.</summary>
/// <param name="clock">Times the turns.</param>
public sealed class InProcessCoordinator<TState>(TimeProvider clock) : ICoordinator<TState>
    where TState : class, IReplicaState<TState>
{
    /// <summary>A write from further back is rejected unread, and its call tries again.</summary>
    internal const int RememberedWrites = 256;

    private readonly Lock _gate = new();
    private readonly LockSet[] _recent = new LockSet[RememberedWrites];
    private readonly TurnQueue _turns = new(clock ?? throw new ArgumentNullException(nameof(clock)));
    private CoordinatorReading<TState> _latest = new(Guid.NewGuid(), 0, null);

    /// <summary>Starts a coordinator that has accepted nothing.</summary>
    public InProcessCoordinator()
        : this(TimeProvider.System)
    {
    }

    /// <summary>A founder's own coordinator. It has the founder's id, so that it is the same one when the founder is reopened.</summary>
    internal InProcessCoordinator(Guid founder, TState? accepted = null)
        : this() => _latest = new(founder, 0, accepted);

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
            return _latest;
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
            if (isAccepted)
            {
                var state = _latest.State?.Merge(write.State) ?? write.State;
                _recent[_latest.Position % RememberedWrites] = locks;
                _latest = _latest with { Position = _latest.Position + 1, State = state };
            }

            return Task.FromResult(isAccepted);
        }
    }

    /// <inheritdoc/>
    public void EndTurn(Guid callId) => _turns.End(callId);

    private bool IsFencedOff(CoordinatorWrite<TState> write, LockSet locks)
    {
        if (write.CoordinatorId != _latest.CoordinatorId || write.Position > _latest.Position || write.Position < Math.Max(0, _latest.Position - RememberedWrites))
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
