// expect: JOIN201
// An invariant that throws is broken.
using Joinery;

namespace Cases.ThrowsAfterMerge;

[Replicated]
public partial record Ratio([Lww] int Top, [Lww] int Bottom)
{
    [Invariant] public bool Defined => 100 / (Top - Bottom) < 1000;
}
