// expect: proved
// Null loses to any date, and the bounds only move outward.
using Joinery;

namespace Cases.WideningWindow;

[Replicated]
public partial record Seen([MinWins] DateOnly? First, [MaxWins] DateOnly? Last, [MaxWins] string Label)
{
    [Invariant] public bool Ordered => First is null ? Last is null : First <= Last;
}
