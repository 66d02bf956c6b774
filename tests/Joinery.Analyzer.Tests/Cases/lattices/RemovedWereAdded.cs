// expect: proved
// Union keeps inclusion.
using System.Collections.Immutable;
using Joinery;

namespace Cases.RemovedWereAdded;

[Lattice]
public partial record Members(ImmutableHashSet<Guid> Added, ImmutableHashSet<Guid> Removed)
{
    public Members Merge(Members other) => new(Added.Union(other.Added), Removed.Union(other.Removed));

    public bool IsAtMost(Members other) => Added.IsSubsetOf(other.Added) && Removed.IsSubsetOf(other.Removed);

    [Invariant] public bool WereAdded => Removed.IsSubsetOf(Added);
}
