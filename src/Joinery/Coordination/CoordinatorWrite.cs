namespace Joinery;

/// <summary>A commit that a replica asks a coordinator to accept.</summary>
/// <param name="CallId">The same in every attempt of one call.</param>
/// <param name="CoordinatorId">From the reading that the call has merged. Any other coordinator rejects the write.</param>
/// <param name="Position">From the same reading.</param>
/// <param name="Locks">The locks that the commit needs.</param>
/// <param name="State">The commit, with all that it has seen.</param>
public sealed record CoordinatorWrite<TState>(Guid CallId, Guid CoordinatorId, long Position, IReadOnlyList<LockUse> Locks, TState State)
    where TState : class;
