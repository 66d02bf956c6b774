// expect: proved
// Both sets get the same adds and removes.
using System.Collections.Immutable;
using Joinery;

namespace Cases.EqualSets;

[Replicated]
public partial record Mirror([AddWins] ImmutableHashSet<int> Left, [AddWins] ImmutableHashSet<int> Right)
{
    [Invariant] public bool Equal => Left.SetEquals(Right);
}
