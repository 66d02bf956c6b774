namespace Joinery.Runtime;

/// <summary>Turns the edits of a user's table into entries.</summary>
internal static class TableWrite<TKey, TRow, TMembers>
    where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
{
    /// <summary>The edits that lead from a replica's table to the user's: those it remembers, or else the difference in content.</summary>
    public static IEnumerable<(TKey Key, RowEdit<TRow> Edit)> Edits(Table<TKey, TRow> current, Table<TKey, TRow> value) =>
        value.Layers.Stored.Root == current.Layers.Stored.Root ? value.Layers.Edits.Items() : Differences(current, value);

    public static (RowEntry<TRow, TMembers>? Entry, RowChange Change) Apply(RowEntry<TRow, TMembers>? old, RowEdit<TRow> edit, Writer writer, DeleteConflict conflict)
    {
        if (old is not { IsShown: true })
        {
            return edit.HasRow ? (Insert(old?.History ?? default, edit.Row, writer), RowChange.Inserted) : (old, RowChange.None);
        }

        if (!edit.HasRow)
        {
            return (new(old.History.Deleted(writer.Commit), default!, false, false), RowChange.Deleted);
        }

        return edit.WasDeleted ? (Insert(old.History.Deleted(writer.Commit), edit.Row, writer), RowChange.Replaced) : Update(old, edit.Row, writer, conflict);
    }

    private static IEnumerable<(TKey Key, RowEdit<TRow> Edit)> Differences(Table<TKey, TRow> current, Table<TKey, TRow> value) =>
        current.Layers.KeysThatMayDiffer(value.Layers).Select(key => (key, new RowEdit<TRow>(value.TryGetValue(key, out var row), row!, false)));

    private static RowEntry<TRow, TMembers> Insert(RowHistory<TRow, TMembers> history, TRow row, Writer writer)
    {
        var members = TMembers.Start(row, new(writer.Commit, writer.Commit, writer.Account));
        var read = TMembers.Read(members);
        TMembers.Check(read);
        return new(history.Inserted(members, writer.Commit), read, true, false);
    }

    private static (RowEntry<TRow, TMembers>, RowChange) Update(RowEntry<TRow, TMembers> old, TRow row, Writer writer, DeleteConflict conflict)
    {
        var (view, origin) = old.History.View(conflict);
        var sources = old.History.Incarnations.Items.Length > 1 ? old.History.SourceInserts(conflict) : null;
        var members = TMembers.Write(view, row, new(writer.Commit, origin, writer.Account, sources));
        var read = TMembers.Read(members);

        // The value alone would miss the push of a repeated value.
        if (TMembers.Same(read, old.Row) && TMembers.IsAtMost(members, view))
        {
            return (old, RowChange.None);
        }

        BrokenRules.RequireNoNew(old.Row, read, TMembers.Check);
        return (new(old.History.Updated(members, writer.Commit, conflict), read, true, false), RowChange.Updated);
    }
}
