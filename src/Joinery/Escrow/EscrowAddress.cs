namespace Joinery.Runtime;

/// <summary>The path of an escrow member and, in a table, its row's key.</summary>
internal readonly record struct EscrowAddress(string Path, object? Key);
