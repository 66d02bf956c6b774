using Joinery.Runtime;

namespace Joinery;

/// <summary>How the rows of a table differ on the two sides of a commit or merge. Each list is in key order.</summary>
public sealed class TableChanges<TRow>
{
    private readonly List<TRow> _added = [];
    private readonly List<RowUpdate<TRow>> _updated = [];
    private readonly List<TRow> _removed = [];

    private TableChanges()
    {
    }

    /// <summary>The rows whose keys were not there before, also those that a merge has brought back.</summary>
    public IReadOnlyList<TRow> Added => _added;

    /// <summary>The rows that are on both sides, and differ in a replicated member.</summary>
    public IReadOnlyList<RowUpdate<TRow>> Updated => _updated;

    /// <summary>The rows that are gone, as they were, also those that a foreign key took.</summary>
    public IReadOnlyList<TRow> Removed => _removed;

    internal static TableChanges<TRow> Between<TKey>(Table<TKey, TRow> before, Table<TKey, TRow> after)
    {
        var changes = new TableChanges<TRow>();
        foreach (var key in before.Layers.KeysThatMayDiffer(after.Layers))
        {
            switch (before.TryGetValue(key, out var old), after.TryGetValue(key, out var row))
            {
                case (false, true):
                    changes._added.Add(row!);
                    break;
                case (true, false):
                    changes._removed.Add(old!);
                    break;
                case (true, true):
                    changes.AddIfUpdated<TKey>(old!, row!);
                    break;
            }
        }

        return changes;
    }

    private void AddIfUpdated<TKey>(TRow old, TRow row)
    {
        var members = new MemberList();
        ((IReplicatedRow<TKey>)old!).ListChanges(row!, members);
        if (members.Names.Count > 0)
        {
            _updated.Add(new(old, row, members.Names));
        }
    }
}
