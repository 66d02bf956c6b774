namespace Joinery.Runtime;

/// <summary>The lock uses of one call, indexed so that large calls compare quickly.</summary>
internal sealed class LockSet(IEnumerable<LockUse> uses)
{
    private readonly ILookup<LockKey, LockUse> _uses = uses.ToLookup(use => use.Key);

    public bool Excludes(LockSet other) => _uses.Count > other._uses.Count
        ? other.Excludes(this)
        : _uses.Any(mine => other._uses[mine.Key].Any(theirs => mine.Any(theirs.Excludes)));
}
