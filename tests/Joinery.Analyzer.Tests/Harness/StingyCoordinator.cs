namespace Joinery.Analyzer.Tests.Harness;

/// <summary>A coordinator whose state type is not known until a test runs.</summary>
internal abstract class StingyCoordinator
{
    /// <summary>How many writes had not seen a commit that they exclude.</summary>
    public int Rejections { get; protected set; }

    public static StingyCoordinator For(Type state) => (StingyCoordinator)Activator.CreateInstance(typeof(StingyCoordinator<>).MakeGenericType(state));
}

/// <summary>
/// Shows a call only the commits that its locks exclude, which is all that a proof counts on.
/// The in-process coordinator shows it every locked commit, and so would hide a missing lock.
/// </summary>
internal sealed class StingyCoordinator<TState> : StingyCoordinator, ICoordinator<TState>
    where TState : class, IReplicaState<TState>
{
    private readonly Guid id = Guid.NewGuid();
    private readonly List<CoordinatorWrite<TState>> accepted = [];

    // A call names its locks only once it has been rejected.
    public Task<CoordinatorReading<TState>> ReadAsync(TurnRequest turn, CancellationToken cancellationToken) =>
        Task.FromResult(new CoordinatorReading<TState>(id, accepted.Count, Rivals(turn?.Locks ?? []).DefaultIfEmpty().Aggregate((merged, next) => merged.Merge(next))));

    public Task<bool> TryWriteAsync(CoordinatorWrite<TState> write, CancellationToken cancellationToken)
    {
        if (Rivals(write.Locks).Any(rival => !write.State.Merge(rival).Equals(write.State)))
        {
            Rejections++;
            return Task.FromResult(false);
        }

        accepted.Add(write);
        return Task.FromResult(true);
    }

    public void EndTurn(Guid callId)
    {
    }

    private IEnumerable<TState> Rivals(IEnumerable<LockUse> locks) =>
        accepted.Where(earlier => earlier.Locks.Any(theirs => locks.Any(theirs.Excludes))).Select(earlier => earlier.State);
}
