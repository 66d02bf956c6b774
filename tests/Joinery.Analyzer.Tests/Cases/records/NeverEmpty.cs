// expect: JOIN201
// Each replica removes a different last element.
using System.Collections.Immutable;
using Joinery;

namespace Cases.NeverEmpty;

[Replicated]
public partial record Rota([AddWins] ImmutableHashSet<string> People)
{
    [Invariant] public bool Staffed => People.Any();
}
