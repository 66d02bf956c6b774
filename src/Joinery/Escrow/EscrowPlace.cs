namespace Joinery.Runtime;

/// <summary>An escrow member as found in one state.</summary>
/// <param name="Ledger">Its rights.</param>
/// <param name="Sources">The commits that created its record: the first commit, or the inserts that make up its row.</param>
/// <param name="Table">The state of its table, if it is in one.</param>
internal sealed record EscrowPlace(Ledger Ledger, Commit[] Sources, object? Table);
