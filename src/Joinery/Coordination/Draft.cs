namespace Joinery.Runtime;

/// <summary>A commit that has passed every rule but is not made yet.</summary>
internal readonly record struct Draft<T, TMembers>(Snapshot<T, TMembers> Next, RightsAccount Account, NeededLocks Locks)
    where TMembers : struct, IMembers<TMembers, T>
{
    public bool NeedsLocks => Locks.Uses.Count > 0;

    public Snapshot<T, TMembers> WithoutLocks() => NeedsLocks ? throw Locks.Refusal() : Next;
}
