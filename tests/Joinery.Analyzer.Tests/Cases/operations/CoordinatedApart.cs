// expect: JOIN201
// Each member has its own lock, so they still drift apart.
using Joinery;

namespace Cases.CoordinatedApart;

[Replicated]
public partial record Meeting([Coordinated] int Start, [Coordinated] int End)
{
    [Invariant] public bool StartsFirst => Start <= End;
}
