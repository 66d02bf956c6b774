// expect: JOIN201
// Escrow keeps its own bound, not a tighter one.
using Joinery;

namespace Cases.EscrowBesideCounter;

[Replicated]
public partial record Cinema([Escrow(Min = 0, Max = 30)] int Sold)
{
    [Invariant] public bool KeepsOneFree => Sold <= 29;
}
