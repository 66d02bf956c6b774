// expect: JOIN201
// Two replicas add the same element, and each counts it.
using System.Collections.Immutable;
using Joinery;

namespace Cases.CountFollowsSet;

[Replicated]
public partial record Poll([GrowOnly] ImmutableHashSet<string> Voters, [Additive] int Votes)
{
    [Invariant] public bool Counted => Votes == Voters.Count;
}
