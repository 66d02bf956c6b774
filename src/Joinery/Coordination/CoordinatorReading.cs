namespace Joinery;

/// <summary>What a coordinator has accepted so far.</summary>
/// <param name="CoordinatorId">Tells this coordinator from any other that does not share its writes.</param>
/// <param name="Position">Grows with each accepted write.</param>
/// <param name="State">The merge of their states, or null before the first.</param>
public sealed record CoordinatorReading<TState>(Guid CoordinatorId, long Position, TState? State)
    where TState : class;
