using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>A persistent ordered map. The default is empty and has no order, so it can be read but not written.</summary>
internal readonly struct SortedMap<TKey, TValue>
{
    private SortedMap(TreeNode<TKey, TValue>? root, IComparer<TKey> order)
    {
        Root = root;
        Order = order;
    }

    public SortedMap(IComparer<TKey> order) => Order = order;

    public TreeNode<TKey, TValue>? Root { get; }

    public IComparer<TKey> Order { get; }

    public bool TryGetValue(TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        var node = Root;
        while (node?.Children is { } children)
        {
            node = children[node.ChildFor(key, Order)];
        }

        var index = node?.IndexOf(key, Order) ?? -1;
        value = index >= 0 ? node!.Values![index] : default;
        return index >= 0;
    }

    public TValue? Find(TKey key) => TryGetValue(key, out var value) ? value : default;

    public SortedMap<TKey, TValue> Set(TKey key, TValue value)
    {
        if (Root is null)
        {
            return new(new([key], [value], null, 0), Order);
        }

        var (left, right) = Root.Set(key, value, Order, isLast: true);
        return new(right is null ? left : new([left.Keys[0], right.Keys[0]], null, [left, right], left.Height + 1), Order);
    }

    /// <summary>Sets keys that are in order.</summary>
    public SortedMap<TKey, TValue> SetAll(ReadOnlySpan<TKey> keys, ReadOnlySpan<TValue> values) =>
        keys.IsEmpty ? this : new(TreeBatch<TKey, TValue>.Set(Root, keys, values, Order), Order);

    public SortedMap<TKey, TValue> Remove(TKey key)
    {
        var root = Root?.Remove(key, Order);
        while (root?.Children is [var only])
        {
            root = only;
        }

        return new(root, Order);
    }

    public IEnumerable<(TKey Key, TValue Value)> Items() => Root is { Values: [var only] } ? [(Root.Keys[0], only)] : Walk(new(Root));

    /// <summary>The items from the first whose key is not before the sought ones.</summary>
    public IEnumerable<(TKey Key, TValue Value)> ItemsFrom(Func<TKey, bool> isBefore)
    {
        var cursor = new TreeCursor<TKey, TValue>(Root);
        cursor.Seek(isBefore);
        return Walk(cursor);
    }

    private static IEnumerable<(TKey Key, TValue Value)> Walk(TreeCursor<TKey, TValue> cursor)
    {
        for (; cursor.FindItem(); cursor.Skip())
        {
            yield return (cursor.Key, cursor.Value);
        }
    }
}
