using System.Runtime.CompilerServices;

namespace Joinery.Runtime;

/// <summary>The content of a table. Each layer hides those before it.</summary>
internal readonly struct TableLayers<TKey, TRow>
{
    private readonly TreeNode<TKey, StrongBox<TRow>>? _local;
    private readonly Edited? _edited;

    public TableLayers(SortedMap<TKey, StoredRow<TRow>> stored) => Stored = stored;

    private TableLayers(SortedMap<TKey, StoredRow<TRow>> stored, TreeNode<TKey, StrongBox<TRow>>? local, Edited? edited) => (Stored, _local, _edited) = (stored, local, edited);

    /// <summary>A replica's entries, hidden ones included.</summary>
    public SortedMap<TKey, StoredRow<TRow>> Stored { get; }

    /// <summary>Shown rows with their members that are not replicated.</summary>
    public SortedMap<TKey, StrongBox<TRow>> Local { get => new(_local, Order); init => _local = value.Root; }

    /// <summary>What the user has done since.</summary>
    public SortedMap<TKey, RowEdit<TKey, TRow>> Edits => _edited is null ? new(Order) : new SortedMap<TKey, RowEdit<TKey, TRow>>(_edited.Earlier, Order).Set(_edited.Last.Key, _edited.Last);

    /// <summary>Null in a table that has never had a row.</summary>
    public IComparer<TKey> Order => Stored.Order;

    /// <summary>Whether the user has edited exactly one key.</summary>
    public bool HasOneEdit(out RowEdit<TKey, TRow> edit)
    {
        edit = _edited is null ? default : _edited.Last;
        return _edited is { Earlier: null };
    }

    /// <summary>A key's edit or, if it has none, one that changes nothing.</summary>
    public RowEdit<TKey, TRow> Find(TKey key)
    {
        if (_edited is not null)
        {
            if (Order.Compare(_edited.Last.Key, key) == 0)
            {
                return _edited.Last;
            }

            if (new SortedMap<TKey, RowEdit<TKey, TRow>>(_edited.Earlier, Order).TryGetValue(key, out var edit))
            {
                return edit;
            }
        }

        var place = Stored.Locate(key, out var stored);
        return new(key, place, stored, stored is { IsShown: true }, stored is { IsShown: true } ? RowOf(key, stored) : default!, false);
    }

    public TableLayers<TKey, TRow> With(in RowEdit<TKey, TRow> edit) =>
        new(Stored, _local, new(edit, _edited is null || Order.Compare(_edited.Last.Key, edit.Key) == 0 ? _edited?.Earlier : Edits.Root));

    public IEnumerable<TRow> Rows() => _edited is null && _local is null ? ShownRows(Stored.Root) : LayeredRows();

    /// <summary>In order, every key whose row is not the same in both tables, and maybe others. Shared parts are not read.</summary>
    public IEnumerable<TKey> KeysThatMayDiffer(TableLayers<TKey, TRow> other)
    {
        var stored = Differing(Stored, other.Stored);
        return _edited is null && other._edited is null && _local == other._local
            ? stored
            : new SortedSet<TKey>([.. stored, .. Differing(Local, other.Local), .. Edits.Items().Concat(other.Edits.Items()).Select(edit => edit.Key)], Order ?? other.Order);
    }

    private static IEnumerable<TKey> Differing<TValue>(SortedMap<TKey, TValue> mine, SortedMap<TKey, TValue> theirs)
        where TValue : class
    {
        foreach (var (key, _, _) in new MapDiff<TKey, TValue>(mine, theirs))
        {
            yield return key;
        }
    }

    private static IEnumerable<TRow> ShownRows(TreeNode<TKey, StoredRow<TRow>>? root)
    {
        for (var cursor = new TreeCursor<TKey, StoredRow<TRow>>(root); cursor.FindItem(); cursor.Skip())
        {
            if (cursor.Value is { IsShown: true } entry)
            {
                yield return entry.Row;
            }
        }
    }

    private IEnumerable<TRow> LayeredRows()
    {
        var stored = new TreeCursor<TKey, StoredRow<TRow>>(Stored.Root);
        var edits = new TreeCursor<TKey, RowEdit<TKey, TRow>>(Edits.Root);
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

    private TRow RowOf(TKey key, StoredRow<TRow> stored) => _local is not null && Local.Find(key) is { } local ? local.Value! : stored.Row;

    // Most commits edit one key, and then need no tree.
    private sealed class Edited(in RowEdit<TKey, TRow> last, TreeNode<TKey, RowEdit<TKey, TRow>>? earlier)
    {
        public readonly RowEdit<TKey, TRow> Last = last;
        public readonly TreeNode<TKey, RowEdit<TKey, TRow>>? Earlier = earlier;
    }
}
