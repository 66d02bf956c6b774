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
public sealed record Run(Value Initial, IReadOnlyList<RunStep> Steps, Value Result);
