// expect: JOIN201
// An add beside a remove is settled differently in each.
using System.Collections.Immutable;
using Joinery;

namespace Cases.EqualSetsOfTwoPolicies;

[Replicated]
public partial record Mirror([AddWins] ImmutableHashSet<int> Left, [RemoveWins] ImmutableHashSet<int> Right)
{
    [Invariant] public bool Equal => Left.SetEquals(Right);
}
