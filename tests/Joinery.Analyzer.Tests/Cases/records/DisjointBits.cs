// expect: JOIN201
// Each replica claims the same bit in a different mask.
using Joinery;

namespace Cases.DisjointBits;

[Replicated]
public partial record Rights([Lww] int Allowed, [Lww] int Denied)
{
    [Invariant] public bool Disjoint => (Allowed & Denied) == 0;
}
