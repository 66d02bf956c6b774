// expect: proved
// A set that only grows keeps its lower bound.
using System.Collections.Immutable;
using Joinery;

namespace Cases.EnoughBadges;

[Replicated]
public partial record Scout([GrowOnly] ImmutableHashSet<int> Badges)
{
    [Invariant] public bool Qualified => Badges.Count >= 5;
}
