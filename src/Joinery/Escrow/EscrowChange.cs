namespace Joinery.Runtime;

/// <summary>An escrow member that a commit or merge may have changed, as it is afterward.</summary>
internal readonly record struct EscrowChange(EscrowAddress Address, EscrowPlace Place);
