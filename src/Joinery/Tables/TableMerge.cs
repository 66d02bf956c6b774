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
        var rows = new List<(TKey Key, StoredRow<TRow>? Mine, StoredRow<TRow>? Theirs, StoredRow<TRow> Merged, bool AreTwins)>();
        foreach (var (key, own, other) in diff)
        {
            var merged = Merge((RowEntry<TRow, TMembers>?)own, (RowEntry<TRow, TMembers>?)other, conflict, out var areTwins);
            rows.Add((key, own, other, merged, areTwins));
            if (merged != own)
            {
                changes?.Add((key, RowChange.Merged));
            }
        }

        // Replicas that apply the same changes to their own trees share less and less, until each merge reads it all.
        // Building on the other tree restores the sharing. It is done by chance, or two that cross would only swap trees.
        var buildOnTheirs = diff.NodesRead > FewNodes + (mine.Map.Root?.Height * rows.Count(row => !row.AreTwins)) && Random.Shared.Next(2) == 0;
        var result = buildOnTheirs ? theirs : mine;
        foreach (var row in rows)
        {
            result = row.AreTwins ? result : result.Replace(row.Key, buildOnTheirs ? row.Theirs : row.Mine, row.Merged);
        }

        return result;
    }

    public static bool IsAtMost(TableEntries<TKey, TRow, TMembers> mine, TableEntries<TKey, TRow, TMembers> theirs)
    {
        foreach (var (_, own, other) in new MapDiff<TKey, StoredRow<TRow>>(mine.Map, theirs.Map))
        {
            if (own is RowEntry<TRow, TMembers> entry && (other is not RowEntry<TRow, TMembers> bound || !entry.History.IsAtMost(bound.History)))
            {
                return false;
            }
        }

        return true;
    }

    // Twins are two objects with one content, so either will do.
    private static RowEntry<TRow, TMembers> Merge(RowEntry<TRow, TMembers>? mine, RowEntry<TRow, TMembers>? theirs, DeleteConflict conflict, out bool areTwins)
    {
        areTwins = false;
        if (mine is null || theirs is null)
        {
            return mine ?? theirs!;
        }

        var theirsHoldsMine = mine.History.IsAtMost(theirs.History);
        if (theirs.History.IsAtMost(mine.History))
        {
            areTwins = theirsHoldsMine && mine.IsShown == theirs.IsShown && mine.IsDoomed == theirs.IsDoomed;
            return mine;
        }

        if (theirsHoldsMine)
        {
            return theirs;
        }

        var history = mine.History.Merge(theirs.History);
        return RowEntry<TRow, TMembers>.Of(history, conflict, history.IsAlive(conflict));
    }
}
