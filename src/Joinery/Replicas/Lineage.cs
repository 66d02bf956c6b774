namespace Joinery.Runtime;

/// <summary>The initial value that a state descends from.</summary>
internal sealed class Lineage<T, TMembers>(T initial)
    where TMembers : struct, IMembers<TMembers, T>
{
    private static long s_created;

    private readonly T _initial = initial;
    private readonly long _number = Interlocked.Increment(ref s_created);

    // Always an older lineage, so racing threads cannot make a cycle.
    private volatile Lineage<T, TMembers>? _sameAs;

    /// <summary>Compares the initial values, and remembers a match so that large ones are compared once.</summary>
    public bool Matches(Lineage<T, TMembers> other)
    {
        Lineage<T, TMembers> mine = Oldest(), theirs = other.Oldest();
        if (mine == theirs)
        {
            return true;
        }

        if (!TMembers.Same(mine._initial, theirs._initial))
        {
            return false;
        }

        var (older, newer) = mine._number < theirs._number ? (mine, theirs) : (theirs, mine);
        newer._sameAs = older;
        return true;
    }

    private Lineage<T, TMembers> Oldest()
    {
        var oldest = this;
        while (oldest._sameAs is { } older)
        {
            oldest = older;
        }

        if (oldest != this)
        {
            _sameAs = oldest;
        }

        return oldest;
    }
}
