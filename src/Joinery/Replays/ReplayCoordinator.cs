namespace Joinery;

/// <summary>
/// A coordinator for tests that shows a call only the commits that its locks exclude, which is all that a proof counts on.
/// Calls that are made one after another are then as concurrent as their locks allow. It keeps every write.
/// </summary>
public sealed class ReplayCoordinator<TState> : ICoordinator<TState>
    where TState : class, IReplicaState<TState>
{
    private readonly Lock _gate = new();
    private readonly List<CoordinatorWrite<TState>> _accepted = [];

    /// <summary>How many writes had not seen a commit that they exclude, so that their calls ran again.</summary>
    internal int Rejections { get; private set; }

    internal Guid Id { get; init; } = Guid.NewGuid();

    /// <inheritdoc/>
    public Task<CoordinatorReading<TState>> ReadAsync(TurnRequest? turn, CancellationToken cancellationToken)
    {
        lock (_gate)
        {
            // A call names its locks only once it has been rejected.
            var state = Rivals(turn?.Locks ?? []).Aggregate((TState?)null, (merged, next) => merged?.Merge(next) ?? next);
            return Task.FromResult(new CoordinatorReading<TState>(Id, _accepted.Count, state));
        }
    }

    /// <inheritdoc/>
    public Task<bool> TryWriteAsync(CoordinatorWrite<TState> write, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(write);
        lock (_gate)
        {
            if (Rivals(write.Locks).Any(rival => !write.State.Merge(rival).Equals(write.State)))
            {
                Rejections++;
                return Task.FromResult(false);
            }

            _accepted.Add(write);
            return Task.FromResult(true);
        }
    }

    /// <inheritdoc/>
    public void EndTurn(Guid callId)
    {
    }

    private IEnumerable<TState> Rivals(IEnumerable<LockUse> locks) =>
        _accepted.Where(earlier => earlier.Locks.Any(theirs => locks.Any(theirs.Excludes))).Select(earlier => earlier.State);
}
