// expect: JOIN201
// A [Compatible] rule and an invariant that say the same must not prove each other.
using Joinery;

namespace Cases.CompatibleIsNoProof;

[Lattice]
public partial record Votes(bool Yes, bool No)
{
    public Votes Merge(Votes other) => new(Yes || other.Yes, No || other.No);

    [Compatible] public bool Fits(Votes other) => !(Yes && No);
}

[Replicated]
public partial record Ballot(Votes Votes)
{
    [Invariant] public bool OneWay => !(Votes.Yes && Votes.No);
}
