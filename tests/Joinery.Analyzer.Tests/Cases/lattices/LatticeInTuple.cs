// expect: JOIN201
// A lattice's invariant is a goal wherever the lattice is held.
using Joinery;

namespace Cases.LatticeInTuple;

[Lattice]
public partial record Level(int Value)
{
    public Level Merge(Level other) => Value >= other.Value ? this : other;

    [Invariant] public bool Small => Value < 3;
}

[Lattice]
public partial record Both((Level Level, int Count) Pair)
{
    public Both Merge(Both other) => new((new(Pair.Level.Value | other.Pair.Level.Value), Math.Max(Pair.Count, other.Pair.Count)));
}
