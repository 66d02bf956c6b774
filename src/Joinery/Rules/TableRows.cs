namespace Joinery.Runtime;

/// <summary>A row that is in either of two tables, and may differ between them.</summary>
internal readonly record struct ChangedRow<TKey, TRow>(TKey Key, bool WasThere, TRow Before, bool IsThere, TRow After);

/// <summary>All that rules know of the inside of a table.</summary>
internal static class TableRows
{
    /// <summary>The rows that may differ, in key order. With no table before, those are all.</summary>
    public static IEnumerable<ChangedRow<TKey, TRow>> Changed<TKey, TRow>(Table<TKey, TRow>? before, Table<TKey, TRow> after) =>
        ReferenceEquals(before, after) ? []
        : before is null ? after.Select(static row => new ChangedRow<TKey, TRow>(((IReplicatedRow<TKey>)row!).Key, false, default!, true, row))
        : Between(before, after);

    public static IComparer<TKey> OrderOf<TKey, TRow>(TRow row) => ((IReplicatedRow<TKey>)row!).KeyOrder;

    private static IEnumerable<ChangedRow<TKey, TRow>> Between<TKey, TRow>(Table<TKey, TRow> before, Table<TKey, TRow> after)
    {
        foreach (var key in before.Layers.KeysThatMayDiffer(after.Layers))
        {
            var (wasThere, isThere) = (before.TryGetValue(key, out var old), after.TryGetValue(key, out var row));
            if (wasThere != isThere || (isThere && !AreAlike<TKey, TRow>(old!, row!)))
            {
                yield return new(key, wasThere, old!, isThere, row!);
            }
        }
    }

    // A write to a child makes its parent anew, and each other child may have looked that up.
    private static bool AreAlike<TKey, TRow>(TRow old, TRow row)
    {
        if (Outcome.AreIdentical(old, row))
        {
            return true;
        }

        var changes = new MemberList();
        ((IReplicatedRow<TKey>)old!).ListChanges(row!, changes);

        // A rule can also see the row's own equality, which may compare collections by reference, or throw.
        return changes.Names.Count == 0 && Outcome.Of(static (a, b) => (true, EqualityComparer<TRow>.Default.Equals(a, b)), old, row).Value;
    }
}
