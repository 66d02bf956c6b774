// expect: JOIN201
// The run needs more elements than a small search has.
using System.Collections.Immutable;
using Joinery;

namespace Cases.LargeTagLimit;

[Replicated]
public partial record Post([AddWins] ImmutableHashSet<string> Tags)
{
    [Invariant] public bool AtMostFifty => Tags.Count <= 50;
}
