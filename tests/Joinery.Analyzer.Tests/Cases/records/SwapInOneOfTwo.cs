// expect: not proved
// Swapping 1.0m for 1.00m in one set alone is an add, which beats a concurrent remove from both.
using System.Collections.Immutable;
using Joinery;

namespace Cases.SwapInOneOfTwo;

[Replicated]
public partial record Prices([AddWins] ImmutableHashSet<decimal> Items);

[Replicated]
public partial record Mirror(Prices Left, Prices Right)
{
    [Invariant] public bool Equal => Left.Items.SetEquals(Right.Items);
}
