namespace Joinery.Runtime;

/// <summary>A table while its foreign keys are being settled.</summary>
internal abstract class LinkedTable
{
    /// <summary>The foreign keys of this table's rows.</summary>
    public List<ForeignKeyLink> ToParents { get; } = [];

    /// <summary>The foreign keys that name this table's rows.</summary>
    public List<ForeignKeyLink> FromChildren { get; } = [];

    /// <summary>Whether the table holds an initial value that was never settled.</summary>
    public abstract bool IsNew { get; }

    /// <summary>Adds the rows that have changed to <paramref name="changed"/>, now and as more of them do.</summary>
    public abstract void Open(List<LinkedRow> changed);

    /// <summary>The hidden rows that every writer has as they are here.</summary>
    public abstract List<LinkedRow> SettledHiddenRows(Compactor sweep);

    /// <summary>Whether some writer may still have a row that names a parent, where this state no longer shows that it did.</summary>
    public abstract bool MayHaveLostKeys(Compactor sweep);
}

/// <inheritdoc/>
internal sealed class LinkedTable<TKey, TRow, TMembers>(TableState<TKey, TRow, TMembers> state) : LinkedTable
    where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
{
    // By the entry's identity, as keys have an order but no hash.
    private readonly Dictionary<RowEntry<TRow, TMembers>, LinkedRow<TKey, TRow, TMembers>> _rows = [];

    public TableState<TKey, TRow, TMembers> State => state;

    public List<LinkedRow> Changed { get; private set; } = null!;

    public override bool IsNew => state.ChildIndexes is null;

    public override void Open(List<LinkedRow> changed)
    {
        Changed = changed;
        var changes = IsNew ? state.Entries.Map.Items().Select(item => (item.Key, RowChange.Inserted)) : state.Unsettled?.Changes ?? [];
        foreach (var (key, change) in changes)
        {
            var entry = state.Entries.Find(key)!;
            _rows.Add(entry, new(this, key, state.Unsettled?.Before.Find(key), entry, change));
        }
    }

    public override List<LinkedRow> SettledHiddenRows(Compactor sweep) =>
        [.. state.Entries.Map.Items().Where(item => !item.Value.IsShown && HistoryOf(item.Value).CanBeEmptied(sweep)).Select(item => Find(item.Key)!)];

    public override bool MayHaveLostKeys(Compactor sweep) => state.Entries.Map.Items().Any(item => HistoryOf(item.Value).MayHaveLostKeys(sweep.Stable));

    public LinkedRow<TKey, TRow, TMembers>? Find(TKey key)
    {
        if (state.Entries.Find(key) is not { } entry)
        {
            return null;
        }

        if (!_rows.TryGetValue(entry, out var row))
        {
            _rows.Add(entry, row = new(this, key, entry, entry, RowChange.None));
        }

        return row;
    }

    /// <summary>The settled state. <paramref name="commit"/> is null after a merge.</summary>
    public TableState<TKey, TRow, TMembers> Close(Commit? commit)
    {
        var entries = state.Entries;
        foreach (var (entry, row) in _rows)
        {
            entries = entries.Replace(row.Key, entry, row.ToEntry(), commit);
        }

        var isUntouched = !IsNew && state.Unsettled is null && entries.Map.Root == state.Entries.Map.Root;
        return isUntouched ? state : new(entries, state.Conflict, [.. ToParents.Select(link => link.Index)]);
    }

    private static RowHistory<TRow, TMembers> HistoryOf(StoredRow<TRow> entry) => ((RowEntry<TRow, TMembers>)entry).History;
}
