namespace Joinery.Runtime;

/// <summary>What a state descends from: an initial value or, in a type with locks or escrow, one founder.</summary>
internal sealed class Lineage<T, TMembers>(T initial, bool isFounded)
    where TMembers : struct, IMembers<TMembers, T>
{
    private static readonly CoordinationPlan<TMembers> TypePlan = new("", TMembers.Describe);
    private static long s_created;

    private readonly T _initial = initial;
    private readonly long _number = Interlocked.Increment(ref s_created);

    // Always an older lineage, so racing threads cannot make a cycle.
    private volatile Lineage<T, TMembers>? _sameAs;
    private object? _coordinatorId;

    /// <summary>Null in a type without locks or escrow.</summary>
    public CoordinationPlan<TMembers>? Plan { get; } = isFounded ? TypePlan : null;

    /// <summary>Ties the lineage to the first coordinator that it reaches, as two would each grant the same lock.</summary>
    public void RequireCoordinator(Guid id)
    {
        if (Interlocked.CompareExchange(ref _coordinatorId, id, null) is Guid first && first != id)
        {
            throw new InvalidOperationException(
                $"Replicas of this {typeof(T).Name} have used another coordinator. Set Coordinator on the first replica, before it is forked or takes a lock.");
        }
    }

    /// <summary>Compares the initial values, and remembers a match so that large ones are compared once.</summary>
    public bool Matches(Lineage<T, TMembers> other)
    {
        Lineage<T, TMembers> mine = Oldest(), theirs = other.Oldest();
        if (mine == theirs)
        {
            return true;
        }

        if (Plan is not null || !TMembers.Same(mine._initial, theirs._initial))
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
