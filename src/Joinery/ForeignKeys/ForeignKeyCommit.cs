namespace Joinery.Runtime;

/// <summary>Adds to a commit what its foreign keys ask for, so that the tables show the user's value less the cascades.</summary>
/// <param name="changed">The rows that the commit has changed. It grows as more are.</param>
/// <param name="commit">The commit.</param>
/// <param name="isStart">Whether it writes the initial value, with which nothing is concurrent.</param>
internal sealed class ForeignKeyCommit(List<LinkedRow> changed, Commit commit, bool isStart)
{
    public void Complete()
    {
        Cascade();
        RequireParents();
        DeleteHiddenDescendants();
        RecordDeletesSeen();
        if (!isStart)
        {
            KeepRevivedParents();
            TouchParents();
        }
    }

    private static UpdateRefusedException Refuse(ForeignKeyLink link, string reason) => new("ForeignKey", link.Rule.Member, reason);

    private LinkedRow[] Changed(Func<LinkedRow, bool> filter) => [.. changed.Where(filter)];

    private void Cascade()
    {
        var deleted = new Queue<LinkedRow>(Changed(row => row.Change is RowChange.Deleted or RowChange.Replaced));
        var restricted = new List<(ForeignKeyLink Link, LinkedRow Child, LinkedRow Parent)>();
        while (deleted.TryDequeue(out var parent))
        {
            foreach (var link in parent.Table.FromChildren)
            {
                foreach (var child in link.Children(parent).Where(child => child.IsInResult))
                {
                    if (link.Rule.Cascade && !(parent.IsInResult && child.IsWritten))
                    {
                        child.Delete(commit);
                        deleted.Enqueue(child);
                    }
                    else if (!parent.IsInResult)
                    {
                        restricted.Add((link, child, parent));
                    }
                }
            }
        }

        // Judged last, as another key may have cascaded to the child meanwhile.
        foreach (var (link, child, parent) in restricted)
        {
            if (child.IsInResult)
            {
                throw Refuse(link, $"{parent.KeyText} cannot be deleted while {child.KeyText} refers to it. Delete or move that row too, or set Cascade = true.");
            }
        }
    }

    private void RequireParents()
    {
        foreach (var child in Changed(row => row.IsWritten))
        {
            foreach (var link in child.Table.ToParents)
            {
                if (Array.FindIndex(link.Parents(child), parent => parent is not { IsInResult: true }) is >= 0 and var missing)
                {
                    throw Refuse(link, $"{child.KeyText} refers to {link.ParentText(child, missing)}, which does not exist.");
                }
            }
        }
    }

    // Rows that were hidden only by a doomed ancestor would come back with the new row at its key.
    private void DeleteHiddenDescendants()
    {
        var ancestors = new Queue<LinkedRow>(Changed(row => row.Change == RowChange.Inserted && row.WasDoomed));
        var descendants = new HashSet<LinkedRow>();
        while (ancestors.TryDequeue(out var ancestor))
        {
            foreach (var child in ancestor.Children.Where(child => !child.IsInResult && child.WasDoomed && descendants.Add(child)))
            {
                ancestors.Enqueue(child);
            }
        }

        foreach (var row in descendants)
        {
            row.Delete(commit);
        }
    }

    private void RecordDeletesSeen()
    {
        foreach (var parent in Changed(row => row.Change == RowChange.Replaced))
        {
            foreach (var link in parent.Table.FromChildren.Where(link => link.DeleteWins))
            {
                foreach (var child in link.Children(parent).Where(child => child.IsInResult))
                {
                    link.Rewrite(child, parent.Deletes, commit);
                }
            }
        }

        foreach (var child in Changed(row => row.IsWritten))
        {
            foreach (var link in child.Table.ToParents)
            {
                if (link.DeleteWins && link.IsRewritten(child) && link.Parents(child) is [{ } parent] && link.MissedDeletes(child, parent).Any())
                {
                    link.Rewrite(child, parent.Deletes, commit);
                }
            }
        }
    }

    // A row that a user has seen goes only when someone deletes it, not when its last child leaves.
    private void KeepRevivedParents()
    {
        foreach (var child in Changed(row => row.Change != RowChange.None))
        {
            var parents = (child.WasShown ? child.ParentsBefore : []).Concat(child.IsWritten ? child.Parents : []);
            foreach (var parent in parents.Where(parent => parent.IsInResult && !parent.IsAlive))
            {
                parent.Keep(commit);
            }
        }
    }

    private void TouchParents()
    {
        var parents = Changed(row => row.IsWritten)
            .SelectMany(child => child.Table.ToParents.Where(link => !link.DeleteWins).SelectMany(link => link.Parents(child)))
            .Distinct();
        foreach (var parent in parents)
        {
            parent?.Touch(commit);
        }
    }
}
