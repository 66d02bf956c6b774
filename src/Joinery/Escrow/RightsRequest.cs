namespace Joinery;

/// <summary>A replica's request for escrow rights. Granting it twice gives no more than granting it once.</summary>
/// <param name="ReplicaId">The replica that asks.</param>
/// <param name="Member">The member's path from the record, such as <c>Products.Stock</c>.</param>
/// <param name="Key">The bytes of its row's key, or none if it is not in a table.</param>
/// <param name="Direction">The way in which it is to move.</param>
/// <param name="Amount">How many rights the replica wants to hold in all.</param>
/// <param name="State">The replica's state, with the gifts that were made to it so far.</param>
public sealed record RightsRequest<TState>(Guid ReplicaId, string Member, ReadOnlyMemory<byte> Key, EscrowDirection Direction, long Amount, TState State)
{
    /// <summary>The key as the asker gave it, for messages. It does not travel.</summary>
    internal object? GivenKey { get; init; }
}
