namespace Joinery.Runtime;

/// <summary>Deleting a row that a coordinated foreign key can name takes its lock, whatever its table's policy.</summary>
internal sealed class ParentPart<TMembers, TKey, TRow, TRowMembers>(string path, Func<TMembers, TableState<TKey, TRow, TRowMembers>> read) : PlanPart<TMembers>
    where TMembers : struct
    where TRowMembers : struct, IRowMembers<TRowMembers, TRow, TKey>
{
    public override void AddLocks(TMembers? before, TMembers after, string? rowKey, NeededLocks locks)
    {
        foreach (var row in RowDifference<TKey, TRow, TRowMembers>.Between(read(before!.Value), read(after)).Where(row => row.IsDeleted))
        {
            locks.Add(LockScope.Row, path, row.KeyText, LockKind.Exclusive);
        }
    }
}
