// expect: proved
// A limit on a set's size needs one lock for adding, and none for removing.
using System.Collections.Immutable;
using Joinery;

namespace Cases.SeatLimit;

[Replicated]
public partial record Tour([AddWins] ImmutableHashSet<string> Riders)
{
    [Invariant] public bool Fits => Riders.Count <= 8;

    [Operation, ExclusiveLock("seats")] public Tour Join(string rider) => new(Riders.Add(rider));

    [Operation] public Tour Leave(string rider) => new(Riders.Remove(rider));
}
