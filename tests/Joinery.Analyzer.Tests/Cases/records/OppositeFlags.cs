// expect: proved
// Every commit writes both flags, and the policies mirror each other.
using Joinery;

namespace Cases.OppositeFlags;

[Replicated]
public partial record Door([EnableWins] bool Open, [DisableWins] bool Shut)
{
    [Invariant] public bool OneOrTheOther => Open != Shut;
}
