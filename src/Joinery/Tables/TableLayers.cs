using System.Runtime.CompilerServices;
using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>The content of a table. Each layer hides those before it.</summary>
/// <param name="Stored">A replica's entries, hidden ones included.</param>
/// <param name="Local">Shown rows with their members that are not replicated.</param>
/// <param name="Edits">What the user has done since.</param>
internal readonly record struct TableLayers<TKey, TRow>(
    SortedMap<TKey, StoredRow<TRow>> Stored,
    SortedMap<TKey, StrongBox<TRow>> Local,
    SortedMap<TKey, RowEdit<TRow>> Edits)
{
    public TableLayers(SortedMap<TKey, StoredRow<TRow>> stored)
        : this(stored, new(stored.Order), new(stored.Order))
    {
    }

    /// <summary>Null in a table that has never had a row.</summary>
    public IComparer<TKey> Order => Stored.Order;

    public TableLayers<TKey, TRow> OrderedBy(IComparer<TKey> order) => Order is null ? new(new SortedMap<TKey, StoredRow<TRow>>(order)) : this;

    public TableLayers<TKey, TRow> Put(TKey key, TRow row) => this with { Edits = Edits.Set(key, new(true, row, Edits.Find(key).WasDeleted)) };

    public TableLayers<TKey, TRow> Delete(TKey key) => this with { Edits = Edits.Set(key, new(false, default!, true)) };

    public bool TryFind(TKey key, [MaybeNullWhen(false)] out TRow row)
    {
        if (Edits.TryGetValue(key, out var edit))
        {
            row = edit.Row;
            return edit.HasRow;
        }

        var stored = Stored.Find(key);
        row = stored is { IsShown: true } ? RowOf(key, stored) : default;
        return stored is { IsShown: true };
    }

    public IEnumerable<TRow> Rows()
    {
        var stored = new TreeCursor<TKey, StoredRow<TRow>>(Stored.Root);
        var edits = new TreeCursor<TKey, RowEdit<TRow>>(Edits.Root);
        while (stored.FindItem() | edits.FindItem())
        {
            var order = edits.IsDone ? -1 : stored.IsDone ? 1 : Order.Compare(stored.Key, edits.Key);
            if (order < 0 ? stored.Value.IsShown : edits.Value.HasRow)
            {
                yield return order < 0 ? RowOf(stored.Key, stored.Value) : edits.Value.Row;
            }

            if (order <= 0)
            {
                stored.Skip();
            }

            if (order >= 0)
            {
                edits.Skip();
            }
        }
    }

    /// <summary>Every key whose row is not the same in both tables, and maybe others. Shared parts are not read.</summary>
    public SortedSet<TKey> KeysThatMayDiffer(TableLayers<TKey, TRow> other)
    {
        var keys = new SortedSet<TKey>(Order ?? other.Order);
        foreach (var (key, _, _) in new MapDiff<TKey, StoredRow<TRow>>(Stored, other.Stored))
        {
            keys.Add(key);
        }

        foreach (var (key, _, _) in new MapDiff<TKey, StrongBox<TRow>>(Local, other.Local))
        {
            keys.Add(key);
        }

        keys.UnionWith(Edits.Items().Concat(other.Edits.Items()).Select(edit => edit.Key));
        return keys;
    }

    private TRow RowOf(TKey key, StoredRow<TRow> stored) => Local.Find(key) is { } local ? local.Value! : stored.Row;
}
