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
            if (wasThere != isThere || (isThere && !Outcome.AreIdentical(old, row)))
            {
                yield return new(key, wasThere, old!, isThere, row!);
            }
        }
    }
}
