// expect: JOIN201
// Writing 1.0m over 1m changes one member alone, and that write can win.
using Joinery;

namespace Cases.EqualDecimals;

[Replicated]
public partial record Pair([Lww] decimal Left, [Lww] decimal Right)
{
    [Invariant] public bool Equal => Left == Right;
}
