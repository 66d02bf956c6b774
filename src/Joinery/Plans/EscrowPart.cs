namespace Joinery.Runtime;

/// <summary>Finds an escrow member. With two bounds, concurrent inserts would each bring the whole range, so they take a lock.</summary>
internal sealed class EscrowPart<TMembers>(string path, Func<TMembers, Ledger> read) : PlanPart<TMembers>
    where TMembers : struct
{
    public override bool HasEscrow => true;

    public override void AddLocks(TMembers? before, TMembers after, string? rowKey, NeededLocks locks)
    {
        if (before is null && read(after) is { Min: not null, Max: not null })
        {
            locks.Add(LockScope.Insert, path, rowKey, LockKind.Exclusive);
        }
    }

    public override IEnumerable<EscrowChange> EscrowChanges(TMembers? before, TMembers after) =>
        before is { } old && ReferenceEquals(read(old), read(after)) ? [] : [new(new(path, null), new(read(after), [Commit.First], null))];

    public override EscrowKeyForm? FindKeyForm(string member) => member == path ? EscrowKeyForm.None : null;

    public override EscrowPlace? Find(TMembers members, EscrowAddress address) => address.Path == path ? new(read(members), [Commit.First], null) : null;
}
