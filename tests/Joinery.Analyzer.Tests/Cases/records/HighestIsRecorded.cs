// expect: proved
// The maximum of a union is the larger maximum.
using System.Collections.Immutable;
using Joinery;

namespace Cases.HighestIsRecorded;

[Replicated]
public partial record Scores([GrowOnly] ImmutableHashSet<int> All, [MaxWins] int Best)
{
    [Invariant] public bool BestIsBest => Best == All.Max();
}
