using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>The replicated state of a table.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public sealed class TableState<TKey, TRow, TMembers> : IStored<TableState<TKey, TRow, TMembers>>
    where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
{
    // Set by a commit: the entries that it went past. That answers the comparison which ends each commit, without a search.
    private TreeNode<TKey, StoredRow<TRow>>? _surpassed;

    internal TableState(TableEntries<TKey, TRow, TMembers> entries, DeleteConflict conflict, object[]? childIndexes, UnsettledChanges? unsettled = null)
    {
        Conflict = conflict;
        ChildIndexes = childIndexes;
        Unsettled = unsettled;
        Value = new(new(entries.Map), entries.Shown);
    }

    /// <summary>The rows that are shown.</summary>
    public Table<TKey, TRow> Value { get; }

    internal TableEntries<TKey, TRow, TMembers> Entries => new(Value.Layers.Stored, Value.Count);

    internal DeleteConflict Conflict { get; }

    /// <summary>An index for each foreign key of these rows. Null until the table is first settled with others.</summary>
    internal object[]? ChildIndexes { get; }

    /// <summary>What foreign keys have yet to take into account.</summary>
    internal UnsettledChanges? Unsettled { get; }

    /// <summary>The state of a new table. By default a table is empty, whatever its record declares.</summary>
    public static TableState<TKey, TRow, TMembers> Start(Table<TKey, TRow> value, Writer writer, string member, DeleteConflict conflict)
    {
        var empty = new TableState<TKey, TRow, TMembers>(TableEntries<TKey, TRow, TMembers>.Empty, conflict, null);
        return writer.IsDefault ? empty : new(empty.Write(value, writer, member).Entries, conflict, null);
    }

    /// <summary>Whether no program could tell the replicated members of two tables' rows apart.</summary>
    public static bool Same(Table<TKey, TRow> a, Table<TKey, TRow> b) => a is null || b is null ? ReferenceEquals(a, b) : a.Matches(b, TMembers.Same);

    /// <summary>Gives the rows of a state's table the members of <paramref name="local"/>'s that are not replicated. Only rows that have such members need it.</summary>
    public static Table<TKey, TRow> KeepLocal(Table<TKey, TRow> read, Table<TKey, TRow> local)
    {
        var rows = local.Layers.Local.Root is null ? read.Layers.Local : local.Layers.Local;
        foreach (var key in read.Layers.KeysThatMayDiffer(local.Layers with { Local = read.Layers.Local }))
        {
            rows = read.TryGetValue(key, out var row) && local.TryGetValue(key, out var own) ? rows.Set(key, new(TMembers.KeepLocal(row, own))) : rows.Remove(key);
        }

        return new(read.Layers with { Local = rows }, read.Count);
    }

    /// <summary>Records the edits that lead to <paramref name="value"/>.</summary>
    public TableState<TKey, TRow, TMembers> Write(Table<TKey, TRow> value, Writer writer, string member)
    {
        if (writer.Account?.Gift is { } gift && gift.Place.Table == this)
        {
            // A gift of rights updates its row, though it changes no value.
            value = Value.Update((TKey)gift.Key!, static row => row);
        }

        // The runtime cannot make a record with other tables, so it passes them beside the record.
        value = (Table<TKey, TRow>?)writer.EditedTables?[this] ?? value;
        if (ReferenceEquals(value ?? throw Refusals.Null(member), Value))
        {
            return this;
        }

        var changes = NewChangeList();
        var entries = TableWrite<TKey, TRow, TMembers>.Write(this, value, writer, changes);
        return With(entries, changes, isCommit: true);
    }

    /// <summary>Joins two states.</summary>
    public TableState<TKey, TRow, TMembers> Merge(TableState<TKey, TRow, TMembers> other)
    {
        var changes = NewChangeList();
        return other == this ? this : With(TableMerge<TKey, TRow, TMembers>.Merge(Entries, other.Entries, Conflict, changes), changes);
    }

    /// <summary>Whether <paramref name="other"/> holds all that this state does.</summary>
    public bool IsAtMost(TableState<TKey, TRow, TMembers> other) =>
        other == this || ((_surpassed is null || _surpassed != other.Entries.Map.Root) && TableMerge<TKey, TRow, TMembers>.IsAtMost(Entries, other.Entries));

    /// <summary>Drops what no merge can need any more.</summary>
    public TableState<TKey, TRow, TMembers> Compact(Compactor compactor)
    {
        if (compactor.SkipsTables)
        {
            return this;
        }

        // The foreign keys decide which rows of a linked table can be emptied.
        var map = compactor.Rewrite(Entries.Map, ChildIndexes is null, static (_, stored, by, isUnlinked) =>
        {
            var entry = (RowEntry<TRow, TMembers>)stored;
            var dropped = by.Dropped;
            var history = entry.History.Compact(by);
            history = by.Sweeper is not null && isUnlinked && !entry.IsShown && history.CanBeEmptied(by) ? history.Emptied<TKey, TRow, TMembers>(by) : history;
            return by.Dropped == dropped ? stored : history.Incarnations.Items is [] ? null : RowEntry<TRow, TMembers>.Of(history, entry.Row, entry.IsShown, entry.IsDoomed);
        });
        return With(Entries with { Map = map }, null);
    }

    void IStored<TableState<TKey, TRow, TMembers>>.Dump(StateJson json) => TableJson<TKey, TRow, TMembers>.Dump(Entries, json);

    bool IStored<TableState<TKey, TRow, TMembers>>.Encode(StateWriter output) => new TableWriter<TKey, TRow, TMembers>(output).Write(Entries);

    TableState<TKey, TRow, TMembers> IStored<TableState<TKey, TRow, TMembers>>.Apply(StateReader input)
    {
        var changes = NewChangeList();
        return With(new TableReader<TKey, TRow, TMembers>(Entries, Conflict, input).Read(changes), changes);
    }

    private List<(TKey Key, RowChange Change)>? NewChangeList() => ChildIndexes is null ? null : [];

    private TableState<TKey, TRow, TMembers> With(TableEntries<TKey, TRow, TMembers> entries, List<(TKey Key, RowChange Change)>? changes, bool isCommit = false) =>
        entries.Map.Root == Entries.Map.Root
            ? this
            : new(entries, Conflict, ChildIndexes, changes is { Count: > 0 } ? new(Entries, changes) : null) { _surpassed = isCommit ? Entries.Map.Root : null };

    internal sealed record UnsettledChanges(TableEntries<TKey, TRow, TMembers> Before, List<(TKey Key, RowChange Change)> Changes);
}
