// expect: proved
// Both members are always written together, so the same write wins both.
using Joinery;

namespace Cases.EqualFirstAndFirst;

[Replicated]
public partial record Pair([Fww] int Left, [Fww] int Right)
{
    [Invariant] public bool Equal => Left == Right;
}
