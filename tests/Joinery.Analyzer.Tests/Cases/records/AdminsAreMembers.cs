// expect: JOIN201
// One replica promotes a member whom another removes.
using System.Collections.Immutable;
using Joinery;

namespace Cases.AdminsAreMembers;

[Replicated]
public partial record Club([RemoveWins] ImmutableHashSet<string> Admins, [AddWins] ImmutableHashSet<string> Members)
{
    [Invariant] public bool Belong => Admins.IsSubsetOf(Members);
}
