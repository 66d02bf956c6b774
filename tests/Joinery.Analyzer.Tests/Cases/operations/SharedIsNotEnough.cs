// expect: JOIN201
// A shared lock does not exclude itself.
using System.Collections.Immutable;
using Joinery;

namespace Cases.SharedIsNotEnough;

[Replicated]
public partial record Tour([AddWins] ImmutableHashSet<string> Riders)
{
    [Invariant] public bool Fits => Riders.Count <= 8;

    [Operation, SharedLock("seats")] public Tour Join(string rider) => new(Riders.Add(rider));
}
