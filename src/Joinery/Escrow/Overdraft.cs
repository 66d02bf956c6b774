namespace Joinery;

/// <summary>Escrow rights that were spent twice, because two copies of one replica each spent them.</summary>
/// <param name="ReplicaId">The replica, or its heir if it is retired. Rights that it gains pay off the overdraft first.</param>
/// <param name="Member">The member's path from the record, such as <c>Products.Stock</c>.</param>
/// <param name="Key">Its row's key, if it is in a table.</param>
/// <param name="Direction">The way in which the member was moved.</param>
/// <param name="Amount">How many more rights were spent than held.</param>
public sealed record Overdraft(Guid ReplicaId, string Member, object? Key, EscrowDirection Direction, long Amount);
