using Joinery.Prover.Values;

namespace Joinery.Prover.Search;

/// <summary>One commit of a run.</summary>
/// <param name="Replica">Who makes it, from 0 up.</param>
/// <param name="Merged">The earlier steps whose states it merges first.</param>
/// <param name="Before">The replica's value after those merges.</param>
/// <param name="Asked">What the user's function returns.</param>
public sealed record RunStep(int Replica, IReadOnlyList<int> Merged, Value Before, Value Asked)
{
    /// <summary>The operation that it calls, if the record has any.</summary>
    public Model.OperationModel? Operation { get; init; }

    public IReadOnlyList<Value> Arguments { get; init; } = [];
}

/// <summary>Replicas fork from one initial value and commit, in the order of their clocks. Then all is merged.</summary>
public sealed record Run(Value Initial, IReadOnlyList<RunStep> Steps, Value Result)
{
    /// <summary>The pairs of steps of which neither has seen the other.</summary>
    internal IEnumerable<(int Earlier, int Later)> ConcurrentPairs() =>
        from later in Enumerable.Range(0, Steps.Count)
        from earlier in Enumerable.Range(0, later)
        where !HasSeen(later, earlier)
        select (earlier, later);

    private bool HasSeen(int step, int earlier) => step == earlier
        || Enumerable.Range(earlier, Math.Max(0, step - earlier)).Any(source => (Steps[source].Replica == Steps[step].Replica || Steps[step].Merged.Contains(source)) && HasSeen(source, earlier));
}
