// expect: JOIN201
// Nothing stops two replicas from picking the same stamp.
using Joinery;

namespace Cases.HeldButNotCompatible;

[Lattice]
public partial record Stamped(long Stamp, int Value)
{
    public Stamped Merge(Stamped other) => other.Stamp > Stamp ? other : this;

    [Compatible] public bool SameWrite(Stamped other) => Stamp != other.Stamp || Value == other.Value;
}

[Replicated]
public partial record Holder(Stamped Latest);
