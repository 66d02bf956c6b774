namespace Joinery.Runtime;

/// <summary>Finds all that could bring back a group of rows after their delete.</summary>
/// <remarks>
/// A deleted row returns with any descendant that is shown, and a hidden descendant can be revived by a replica that has
/// not seen why it is hidden. Once all have seen that, and the request, <see cref="DeletionGuard"/> keeps it hidden.
/// </remarks>
internal sealed class DeletionReview
{
    private readonly Predicate<Commit> _isStable;
    private readonly HashSet<LinkedRow> _reached;
    private readonly Queue<LinkedRow> _pending;
    private readonly HashSet<LinkedRow> _doomed = [];

    public DeletionReview(IReadOnlyList<LinkedRow> group, Predicate<Commit> isStable)
    {
        (_isStable, _reached, _pending) = (isStable, [.. group], new(group));
        while (Reference is null && _pending.TryDequeue(out var row))
        {
            AwaitDoom(row);
            row.Table.FromChildren.ForEach(link => Follow(link, row));
        }
    }

    /// <summary>A row outside the group that is shown and refers to it, with a clause that says so.</summary>
    public (LinkedRow Child, string Text)? Reference { get; private set; }

    /// <summary>Whether every replica has seen what hides the other descendants.</summary>
    public bool IsSettled { get; private set; } = true;

    private void Follow(ForeignKeyLink link, LinkedRow parent)
    {
        foreach (var child in link.Children(parent))
        {
            Reach(child, () => $"{child.KeyText} refers to {parent.KeyText}");
        }

        // A replica that knows only the insert which won could delete it, and leave the other in view.
        foreach (var child in link.LatentChildren(parent).Where(child => !_reached.Contains(child)))
        {
            IsSettled &= link.AreRivalsStable(child, parent, _isStable);
            if (child.Table.FromChildren.Count > 0 && link.NamesOnceDeleted(child, parent))
            {
                Reach(child, () => $"{child.KeyText} could refer to {parent.KeyText} again, through a deleted insert of its key");
            }
        }
    }

    private void Reach(LinkedRow child, Func<string> text)
    {
        if (!_reached.Add(child))
        {
            return;
        }

        if (child.IsShown)
        {
            Reference ??= (child, text());
            return;
        }

        IsSettled &= child.IsStable(_isStable);
        _pending.Enqueue(child);
    }

    // A row that only a delete-wins key hides returns if it, or an ancestor, was moved by a replica that had not seen the delete.
    private void AwaitDoom(LinkedRow start)
    {
        var chain = new Stack<LinkedRow>(start is { IsDoomed: true, IsAlive: true } && _doomed.Add(start) ? [start] : []);
        while (chain.TryPop(out var row))
        {
            IsSettled &= row.IsStable(_isStable);
            foreach (var parent in row.Parents)
            {
                IsSettled &= parent.AreDeletesStable(_isStable);
                if (parent.IsDoomed && _doomed.Add(parent))
                {
                    chain.Push(parent);
                }
            }
        }
    }
}
