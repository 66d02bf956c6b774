namespace Joinery.Runtime;

/// <summary>Brings two least fixed points up to date: which rows are doomed, and which are shown.</summary>
/// <remarks>
/// Counting reasons fails on cycles, whose rows would hold each other up. So each pass first withdraws
/// what may have lost its reason, then derives it again. Both visit only rows that a change can reach.
/// </remarks>
internal static class Visibility
{
    public static void Refresh(List<LinkedRow> changed)
    {
        var suspects = new Stack<LinkedRow>();
        foreach (var row in RefreshDoomed(changed).Where(row => row.IsDoomed != row.WasDoomed))
        {
            suspects.Push(row);
        }

        foreach (var row in changed.Where(row => row.HasNewKeys || row.IsAlive != row.WasAlive))
        {
            suspects.Push(row);
            PushAll(suspects, row.ParentsBefore);
        }

        RefreshShown(suspects);
    }

    // Doom flows from parents to children. Gives the rows that it looked at.
    private static List<LinkedRow> RefreshDoomed(List<LinkedRow> changed)
    {
        var pending = new Stack<LinkedRow>(changed.Where(row => row.HasNewKeys));
        foreach (var row in changed.Where(row => row.Existed != row.Exists || !row.Deletes.IsAtMost(row.DeletesBefore)))
        {
            PushAll(pending, row.Table.FromChildren.Where(link => link.DeleteWins || row.Existed != row.Exists).SelectMany(link => link.Children(row)));
        }

        var visited = new List<LinkedRow>();
        while (pending.TryPop(out var row))
        {
            visited.Add(row);
            if (row.IsDoomed)
            {
                row.IsDoomed = false;
                PushAll(pending, row.Children);
            }
        }

        PushAll(pending, visited.Where(HasLostParent));
        while (pending.TryPop(out var row))
        {
            if (!row.IsDoomed)
            {
                row.IsDoomed = true;
                visited.Add(row);
                PushAll(pending, row.Children);
            }
        }

        return visited;
    }

    // Being shown flows from children to parents.
    private static void RefreshShown(Stack<LinkedRow> pending)
    {
        var visited = new HashSet<LinkedRow>();
        while (pending.TryPop(out var row))
        {
            if (visited.Add(row) && row.IsShown && (row.IsDoomed || !row.IsAlive))
            {
                row.IsShown = false;
                PushAll(pending, row.Parents);
            }
        }

        foreach (var row in visited.Where(row => row.Exists && !row.IsDoomed && (row.IsAlive || row.Children.Any(child => child.IsShown))))
        {
            row.IsShown = true;
            PushAll(pending, row.Parents);
        }

        while (pending.TryPop(out var row))
        {
            if (!row.IsShown)
            {
                row.IsShown = true;
                PushAll(pending, row.Parents);
            }
        }
    }

    private static bool HasLostParent(LinkedRow child) => child.Table.ToParents.Exists(link => Array.Exists(link.Parents(child), parent =>
        parent is not { Exists: true, IsDoomed: false } || link.MissedDeletes(child, parent).Any()));

    private static void PushAll(Stack<LinkedRow> stack, IEnumerable<LinkedRow> rows)
    {
        foreach (var row in rows)
        {
            stack.Push(row);
        }
    }
}
