namespace Joinery.Runtime;

/// <summary>Turns the edits of a user's table into entries.</summary>
internal static class TableWrite<TKey, TRow, TMembers>
    where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
{
    /// <summary>Records the edits that lead from a replica's table to the user's: those it remembers, or else the difference in content.</summary>
    public static TableEntries<TKey, TRow, TMembers> Write(
        TableState<TKey, TRow, TMembers> state,
        Table<TKey, TRow> value,
        in Writer writer,
        List<(TKey Key, RowChange Change)>? changes)
    {
        var entries = state.Entries;
        var isDerived = value.Layers.Stored.Root == entries.Map.Root;
        if (isDerived && value.Layers.HasOneEdit(out var only))
        {
            return Apply(only, writer, state.Conflict, changes) is { } entry ? entries.Put(only.Place, only.Key, only.Stored, entry, writer.Commit) : entries;
        }

        var batch = new TableEntries<TKey, TRow, TMembers>.Batch(entries);
        foreach (var edit in isDerived ? value.Layers.Edits.Items().Select(static item => item.Value) : Differences(state.Value, value))
        {
            if (Apply(edit, writer, state.Conflict, changes) is { } entry)
            {
                batch.Put(edit.Place, edit.Key, edit.Stored, entry);
            }
        }

        return batch.ToEntries(writer.Commit);
    }

    private static IEnumerable<RowEdit<TKey, TRow>> Differences(Table<TKey, TRow> current, Table<TKey, TRow> value) =>
        current.Layers.KeysThatMayDiffer(value.Layers).Select(key => current.Layers.Find(key) with { HasRow = value.TryGetValue(key, out var row), Row = row! });

    /// <summary>The key's new entry, or null if the edit changes nothing.</summary>
    private static RowEntry<TRow, TMembers>? Apply(in RowEdit<TKey, TRow> edit, in Writer writer, DeleteConflict conflict, List<(TKey Key, RowChange Change)>? changes)
    {
        var old = (RowEntry<TRow, TMembers>?)edit.Stored;
        var (entry, change) = old is not { IsShown: true } ? (edit.HasRow ? Insert(old?.History, edit.Row, writer) : null, RowChange.Inserted)
            : !edit.HasRow ? (RowEntry<TRow, TMembers>.Of(old.History.Deleted(writer.Commit), conflict, isShown: false), RowChange.Deleted)
            : edit.WasDeleted ? (Insert(old.History.Deleted(writer.Commit), edit.Row, writer), RowChange.Replaced)
            : (Update(old, edit.Row, writer, conflict), RowChange.Updated);
        if (entry is not null)
        {
            changes?.Add((edit.Key, change));
        }

        return entry;
    }

    private static RowEntry<TRow, TMembers> Insert(RowHistory<TRow, TMembers>? history, TRow row, in Writer writer)
    {
        var members = TMembers.Start(row, new(writer.Commit, writer.Commit, writer.Account));
        var read = TMembers.Read(members);
        TMembers.Check(read);
        return history is { } earlier
            ? RowEntry<TRow, TMembers>.Of(earlier.Inserted(members, writer.Commit), read, true, false)
            : new PlainEntry<TRow, TMembers>(writer.Commit, members, default, default, read, true, false);
    }

    private static RowEntry<TRow, TMembers>? Update(RowEntry<TRow, TMembers> old, TRow row, in Writer writer, DeleteConflict conflict)
    {
        if (old is PlainEntry<TRow, TMembers> plain)
        {
            return TryWrite(plain.Members, old.Row, row, new(writer.Commit, plain.Insert, writer.Account), out var written, out var shown)
                ? new PlainEntry<TRow, TMembers>(plain.Insert, written, plain.Marks.Write(RowMark.Updated, writer.Commit), plain.Touches, shown, true, false)
                : null;
        }

        var history = old.History;
        var (view, origin) = history.View(conflict);
        var sources = history.Incarnations.Items.Length > 1 ? history.SourceInserts(conflict) : null;
        return TryWrite(view, old.Row, row, new(writer.Commit, origin, writer.Account, sources), out var members, out var read)
            ? RowEntry<TRow, TMembers>.Of(history.Updated(members, writer.Commit, conflict), read, true, false)
            : null;
    }

    private static bool TryWrite(in TMembers view, TRow before, TRow row, in Writer writer, out TMembers members, out TRow read)
    {
        members = TMembers.Write(view, row, writer);
        read = TMembers.Read(members);

        // The value alone would miss the push of a repeated value.
        if (TMembers.Same(read, before) && TMembers.IsAtMost(members, view))
        {
            return false;
        }

        BrokenRules.RequireNoNew(before, read, TMembers.Check);
        return true;
    }
}
