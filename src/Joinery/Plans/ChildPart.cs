namespace Joinery.Runtime;

/// <summary>Writing a row that has a coordinated foreign key shares the lock of each parent that it names.</summary>
internal sealed class ChildPart<TMembers, TKey, TRow, TRowMembers>(
    string parentsPath,
    Func<TMembers, TableState<TKey, TRow, TRowMembers>> read,
    Func<TRowMembers, IEnumerable<string>> parentKeys) : PlanPart<TMembers>
    where TMembers : struct
    where TRowMembers : struct, IRowMembers<TRowMembers, TRow, TKey>
{
    public override void AddLocks(TMembers? before, TMembers after, string? rowKey, NeededLocks locks)
    {
        foreach (var row in RowDifference<TKey, TRow, TRowMembers>.Between(read(before!.Value), read(after)).Where(row => row.IsWrittenBy(locks.Commit)))
        {
            foreach (var parent in parentKeys(row.ShownAfter!.Value))
            {
                locks.Add(LockScope.Row, parentsPath, parent, LockKind.Shared);
            }
        }
    }
}
