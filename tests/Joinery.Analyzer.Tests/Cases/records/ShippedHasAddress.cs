// expect: JOIN201
// The order ships while its address is cleared.
using Joinery;

namespace Cases.ShippedHasAddress;

public enum Stage { Open, Paid, Shipped }

[Replicated]
public partial record Order([MaxWins] Stage Stage, [Lww] string? Address)
{
    [Invariant] public bool Deliverable => Stage switch { Stage.Shipped => Address is not null, _ => true };
}
