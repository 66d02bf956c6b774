// expect: JOIN101
// The laws assume that a list has no null item, so a merge may not give one.
using System.Collections.Immutable;
using Joinery;

namespace Cases.NullItemFromMerge;

public record Point(int X);

[Lattice]
public partial record Agreed(ImmutableList<Point> Items)
{
    public Agreed Merge(Agreed other) => Items[0] == other.Items[0] ? this : new([null!]);

    [Invariant] public bool One => Items.Count == 1;
}
