namespace Joinery.Runtime;

/// <summary>One key's entries in two states of a table.</summary>
internal readonly record struct RowDifference<TKey, TRow, TMembers>(TKey Key, RowEntry<TRow, TMembers>? Before, RowEntry<TRow, TMembers>? After, DeleteConflict Conflict)
    where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
{
    public string KeyText => TMembers.CanonicalKey(Key);

    public TMembers? ShownBefore => Shown(Before);

    public TMembers? ShownAfter => Shown(After);

    public bool IsDeleted => After is not null && !After.History.Deletes.IsAtMost(Before?.History.Deletes ?? default);

    /// <summary>Reads only what the two states do not share.</summary>
    public static IEnumerable<RowDifference<TKey, TRow, TMembers>> Between(TableState<TKey, TRow, TMembers>? before, TableState<TKey, TRow, TMembers> after)
    {
        var oldEntries = before?.Entries ?? TableEntries<TKey, TRow, TMembers>.Empty;
        foreach (var (key, old, now) in new MapDiff<TKey, StoredRow<TRow>>(oldEntries.Map, after.Entries.Map))
        {
            yield return new(key, (RowEntry<TRow, TMembers>?)old, (RowEntry<TRow, TMembers>?)now, after.Conflict);
        }
    }

    public bool IsInsertedBy(Commit commit) => After is { IsShown: true } && After.History.Incarnations.Items.Any(source => source.Insert == commit);

    public bool IsWrittenBy(Commit commit) => IsInsertedBy(commit) || (After is { IsShown: true } && After.History.Incarnations.Items.Any(
        source => source.Marks.Items.Any(mark => mark.Commit == commit && mark.Value == RowMark.Updated)));

    private TMembers? Shown(RowEntry<TRow, TMembers>? entry) => entry is { IsShown: true } ? entry.History.View(Conflict).Members : null;
}
