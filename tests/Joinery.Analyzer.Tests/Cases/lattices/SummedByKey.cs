// expect: JOIN103
// A shared key is counted twice.
using System.Collections.Immutable;
using Joinery;

namespace Cases.SummedByKey;

[Lattice]
public partial record Tallies(ImmutableDictionary<string, int> Counts)
{
    public Tallies Merge(Tallies other) => new(Counts.MergeByKey(other.Counts, (mine, theirs) => mine + theirs));
}
