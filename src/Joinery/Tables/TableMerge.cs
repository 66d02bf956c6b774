namespace Joinery.Runtime;

/// <summary>Merges the entries of two tables, reading only what they do not share.</summary>
internal static class TableMerge<TKey, TRow, TMembers>
    where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
{
    private const int FewNodes = 16;

    /// <summary>Merges, and adds the keys whose history is news to <paramref name="mine"/> to <paramref name="changes"/>.</summary>
    public static TableEntries<TKey, TRow, TMembers> Merge(
        TableEntries<TKey, TRow, TMembers> mine,
        TableEntries<TKey, TRow, TMembers> theirs,
        DeleteConflict conflict,
        List<(TKey Key, RowChange Change)>? changes)
    {
        var diff = new MapDiff<TKey, StoredRow<TRow>>(mine.Map, theirs.Map);
        var rows = new List<(TKey Key, StoredRow<TRow>? Mine, StoredRow<TRow>? Theirs, (TreePlace Mine, TreePlace Theirs) Places, StoredRow<TRow> Merged)>();
        foreach (var (key, own, other) in diff)
        {
            if (Merge((RowEntry<TRow, TMembers>?)own, (RowEntry<TRow, TMembers>?)other, conflict) is not { } merged)
            {
                continue;
            }

            rows.Add((key, own, other, diff.Places, merged));
            if (merged != own)
            {
                changes?.Add((key, RowChange.Merged));
            }
        }

        // Replicas that apply the same changes to their own trees share less and less, until each merge reads it all.
        // Building on the other tree restores the sharing. It is done by chance, or two that cross would only swap trees.
        var buildOnTheirs = diff.NodesRead > FewNodes + (mine.Map.Root?.Height * rows.Count) && Random.Shared.Next(2) == 0;
        var result = new TableEntries<TKey, TRow, TMembers>.Batch(buildOnTheirs ? theirs : mine);
        foreach (var row in rows)
        {
            result.Put(buildOnTheirs ? row.Places.Theirs : row.Places.Mine, row.Key, buildOnTheirs ? row.Theirs : row.Mine, row.Merged);
        }

        return result.ToEntries();
    }

    public static bool IsAtMost(TableEntries<TKey, TRow, TMembers> mine, TableEntries<TKey, TRow, TMembers> theirs)
    {
        foreach (var (_, own, other) in new MapDiff<TKey, StoredRow<TRow>>(mine.Map, theirs.Map))
        {
            if (own is RowEntry<TRow, TMembers> entry && (other is not RowEntry<TRow, TMembers> bound || !entry.IsAtMost(bound)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The merged entry, or null for two objects with one content, of which either will do.</summary>
    private static RowEntry<TRow, TMembers>? Merge(RowEntry<TRow, TMembers>? mine, RowEntry<TRow, TMembers>? theirs, DeleteConflict conflict) =>
        mine is null || theirs is null ? mine ?? theirs : (mine.IsAtMost(theirs), theirs.IsAtMost(mine)) switch
        {
            (true, true) when mine.IsShown == theirs.IsShown && mine.IsDoomed == theirs.IsDoomed => null,
            (_, true) => mine,
            (true, _) => theirs,
            _ => mine.Merge(theirs, conflict),
        };
}
