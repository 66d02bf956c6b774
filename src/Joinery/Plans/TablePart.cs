namespace Joinery.Runtime;

/// <summary>Applies a row's plan to the rows that changed, and adds the row locks of a coordinated table.</summary>
internal sealed class TablePart<TMembers, TKey, TRow, TRowMembers>(string path, Func<TMembers, TableState<TKey, TRow, TRowMembers>> read) : PlanPart<TMembers>
    where TMembers : struct
    where TRowMembers : struct, IRowMembers<TRowMembers, TRow, TKey>
{
    private readonly CoordinationPlan<TRowMembers> _row = new(path + ".", TRowMembers.Describe);

    public override bool HasUnique => _row.HasUnique;

    public override bool HasEscrow => _row.HasEscrow;

    public override void AddLocks(TMembers? before, TMembers after, string? rowKey, NeededLocks locks)
    {
        var table = read(after);
        foreach (var row in RowDifference<TKey, TRow, TRowMembers>.Between(read(before!.Value), table))
        {
            var (isWritten, isInserted) = (row.IsWrittenBy(locks.Commit), row.IsInsertedBy(locks.Commit));
            if (isWritten)
            {
                _row.AddLocks(isInserted ? null : row.ShownBefore, row.ShownAfter!.Value, row.KeyText, locks);
            }

            if (table.Conflict == DeleteConflict.Coordinated && (isWritten || row.IsDeleted))
            {
                // Proofs take it that two inserts of one key never merge in a row that has a unique member.
                var isExclusive = row.IsDeleted || (isInserted && _row.HasUnique);
                locks.Add(LockScope.Row, path, row.KeyText, isExclusive ? LockKind.Exclusive : LockKind.Shared);
            }
        }
    }

    public override void CountValues(TMembers? before, TMembers? after, UniqueValues.Builder values)
    {
        foreach (var row in RowDifference<TKey, TRow, TRowMembers>.Between(before is { } old ? read(old) : null, read(after!.Value)))
        {
            _row.CountValues(row.ShownBefore, row.ShownAfter, values);
        }
    }

    public override IEnumerable<EscrowChange> EscrowChanges(TMembers? before, TMembers after) =>
        from row in RowDifference<TKey, TRow, TRowMembers>.Between(before is { } old ? read(old) : null, read(after))
        where row.ShownAfter is not null
        from change in _row.EscrowChanges(row.ShownBefore, row.ShownAfter!.Value)
        select new EscrowChange(change.Address with { Key = row.Key }, change.Place with { Sources = row.After!.History.SourceInserts(row.Conflict) });

    public override EscrowKeyForm? FindKeyForm(string member) => _row.FindKeyForm(member) is null
        ? null
        : new((key, output) => TRowMembers.EncodeKey(default!, (TKey)key!, output), input => TRowMembers.DecodeKey(default!, input));

    public override EscrowPlace? Find(TMembers members, EscrowAddress address)
    {
        var table = read(members);
        return address.Key is TKey key
            && table.Entries.Find(key) is { IsShown: true, History: var history }
            && _row.Find(history.View(table.Conflict).Members, address) is { } place
            ? new(place.Ledger, history.SourceInserts(table.Conflict), table)
            : null;
    }
}
