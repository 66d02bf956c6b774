namespace Joinery;

/// <summary>A rejected call's request to go before its rivals. Turns only make retries fair; safety never rests on them.</summary>
/// <param name="CallId">The same in every attempt of one call.</param>
/// <param name="Locks">The locks of its last attempt.</param>
/// <param name="Rejections">How many of its writes have been rejected.</param>
public sealed record TurnRequest(Guid CallId, IReadOnlyList<LockUse> Locks, int Rejections);
