// expect: JOIN201
// The same instant at another offset is a write of one member alone.
using Joinery;

namespace Cases.EqualInstants;

[Replicated]
public partial record Pair([Lww] DateTimeOffset Left, [Lww] DateTimeOffset Right)
{
    [Invariant] public bool Equal => Left == Right;
}
