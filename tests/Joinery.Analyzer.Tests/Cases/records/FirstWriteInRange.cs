// expect: proved
// A write that lost can show once the winner is overwritten, and it was valid too.
using Joinery;

namespace Cases.FirstWriteInRange;

[Replicated]
public partial record Claim([Fww] int Seat)
{
    [Invariant] public bool Exists => Seat is >= 1 and <= 80;
}
