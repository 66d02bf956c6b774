// expect: proved
// Removing the owner is never allowed, whatever else happens to the set.
using System.Collections.Immutable;
using Joinery;

namespace Cases.OwnerIsMember;

[Replicated]
public partial record Room([PrimaryKey] string Owner, [RemoveWins] ImmutableHashSet<string> Members)
{
    [Invariant] public bool OwnerStays => Members.Contains(Owner);
}
