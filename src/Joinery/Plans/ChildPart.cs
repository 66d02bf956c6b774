namespace Joinery.Runtime;

/// <summary>Writing a row that has a coordinated foreign key shares its parent's lock.</summary>
internal sealed class ChildPart<TMembers, TKey, TRow, TRowMembers>(
    string parentsPath,
    Func<TMembers, TableState<TKey, TRow, TRowMembers>> read,
    Func<TRowMembers, string?> parentKey) : PlanPart<TMembers>
    where TMembers : struct
    where TRowMembers : struct, IRowMembers<TRowMembers, TRow, TKey>
{
    public override void AddLocks(TMembers? before, TMembers after, string? rowKey, NeededLocks locks)
    {
        foreach (var row in RowDifference<TKey, TRow, TRowMembers>.Between(read(before!.Value), read(after)))
        {
            if (row.IsWrittenBy(locks.Commit) && parentKey(row.ShownAfter!.Value) is { } parent)
            {
                locks.Add(LockScope.Row, parentsPath, parent, LockKind.Shared);
            }
        }
    }
}
