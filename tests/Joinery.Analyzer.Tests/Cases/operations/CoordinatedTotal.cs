// expect: proved
// Every commit that moves the counter also writes the coordinated member, so they take turns.
using Joinery;

namespace Cases.CoordinatedTotal;

[Replicated]
public partial record Till([Additive] int Cash, [Coordinated] int Recorded)
{
    [Invariant] public bool Agrees => Cash == Recorded;
}
