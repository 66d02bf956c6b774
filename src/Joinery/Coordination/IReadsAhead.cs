namespace Joinery.Runtime;

/// <summary>A coordinator that hears of writes as they are accepted, so that most calls need one round trip and not two.</summary>
internal interface IReadsAhead<TState>
    where TState : class
{
    /// <summary>A reading that may be out of date, or null. A write that rests on it is checked like any other.</summary>
    CoordinatorReading<TState>? LastHeard { get; }
}
