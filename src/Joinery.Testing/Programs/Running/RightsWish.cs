namespace Joinery.Testing;

/// <summary>A request for escrow rights as it goes to one node, without its state.</summary>
internal sealed record RightsWish(int Donor, Guid ReplicaId, string Member, object? Key, string KeyInHex, EscrowDirection Direction, long Amount);
