// expect: JOIN201
// Each bound moves inward on its own replica.
using Joinery;

namespace Cases.NarrowingWindow;

[Replicated]
public partial record Slot([MaxWins] TimeOnly From, [MinWins] TimeOnly To)
{
    [Invariant] public bool NotEmpty => From < To;
}
