namespace Joinery.Runtime;

/// <summary>Empties the rows of linked tables that no writer can show again, and that no other row depends on.</summary>
internal static class LinkedSweep
{
    public static void Run(List<LinkedTable> tables, Compactor sweep)
    {
        var settled = tables.SelectMany(table => table.SettledHiddenRows(sweep)).ToHashSet();
        if (settled.Count == 0)
        {
            return;
        }

        // A writer that lacks a recent commit may still show a dead parent, for the sake of a child that no longer names it here.
        var doubtful = tables.Where(table => table.ToParents.Count > 0 && table.MayHaveLostKeys(sweep)).SelectMany(table => table.ToParents).ToHashSet();
        var gone = DoomedForGood(settled, sweep.Stable);
        gone.UnionWith(settled.Where(row => !row.IsAlive && !(row.Exists && row.Table.FromChildren.Exists(doubtful.Contains))));
        KeepNamed(gone);
        foreach (var row in gone)
        {
            row.Empty(sweep);
        }
    }

    private static HashSet<LinkedRow> DoomedForGood(HashSet<LinkedRow> settled, Cut stable)
    {
        var pending = new Stack<LinkedRow>(settled.Where(row => row.Table.ToParents.Exists(link =>
            link.Parents(row).OfType<LinkedRow>().Any(parent => link.MissedDeletes(row, parent).Any(stable.Includes)))));
        var doomed = new HashSet<LinkedRow>();
        while (pending.TryPop(out var row))
        {
            foreach (var child in doomed.Add(row) ? row.Children.Where(settled.Contains) : [])
            {
                pending.Push(child);
            }
        }

        return doomed;
    }

    // A row that stays may revive the parents that any of its inserts names, or be doomed by them.
    private static void KeepNamed(HashSet<LinkedRow> gone)
    {
        var names = (
            from parent in gone
            from link in parent.Table.FromChildren
            from child in link.Children(parent).Concat(link.LatentChildren(parent))
            select (Child: child, Parent: parent)).ToLookup(pair => pair.Child, pair => pair.Parent);
        var staying = new Stack<LinkedRow>(names.Select(group => group.Key).Where(child => !gone.Contains(child)));
        while (staying.TryPop(out var child))
        {
            foreach (var parent in names[child].Where(gone.Remove))
            {
                staying.Push(parent);
            }
        }
    }
}
