// expect: JOIN201
// It takes three commits for concurrent writes to disagree.
using Joinery;

namespace Cases.OppositeFlagsBothEnable;

[Replicated]
public partial record Door([EnableWins] bool Open, [EnableWins] bool Shut)
{
    [Invariant] public bool OneOrTheOther => Open != Shut;
}
