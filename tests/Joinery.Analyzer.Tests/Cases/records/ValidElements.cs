// expect: proved
// Each element was checked where it was added.
using System.Collections.Immutable;
using Joinery;

namespace Cases.ValidElements;

[Replicated]
public partial record Ports([AddWins] ImmutableHashSet<int> Open, [RemoveWins] ImmutableHashSet<string> Names, [GrowOnly] ImmutableHashSet<string> Known)
{
    [Invariant] public bool Unprivileged => Open.All(port => port >= 1024);
    [Invariant] public bool Named => Names.All(name => Known.Contains(name) && name != "root");
}
