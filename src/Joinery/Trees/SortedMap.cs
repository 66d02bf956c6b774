using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>A persistent ordered map. The default is empty and has no order, so it can be read but not written.</summary>
internal readonly struct SortedMap<TKey, TValue>(TreeNode<TKey, TValue>? root, IComparer<TKey> order)
{
    public SortedMap(IComparer<TKey> order)
        : this(null, order)
    {
    }

    public TreeNode<TKey, TValue>? Root { get; } = root;

    public IComparer<TKey> Order { get; } = order;

    /// <summary>Finds the place of a key, and its value if it has one.</summary>
    public TreePlace Locate(TKey key, out TValue? value)
    {
        (value, var place) = (default, default(TreePlace));
        if (Root is not { } node)
        {
            return place;
        }

        // New keys often come in order, so the right edge is tried first.
        for (var isOnEdge = true; node.Height > 0;)
        {
            var at = node.Keys.Length - 1;
            isOnEdge = isOnEdge && (at == 0 || Order.Compare(node.Keys[at], key) <= 0);
            at = isOnEdge ? at : node.ChildFor(key, Order);
            (place, node) = (place.With(node.Height, at), node.Children[at]);
        }

        var index = node.IndexOf(key, Order);
        value = index >= 0 ? node.Values[index] : default;
        return index >= 0 ? place.With(0, index).Found : place.With(0, ~index);
    }

    public bool TryGetValue(TKey key, [MaybeNullWhen(false)] out TValue value) => Locate(key, out value!).IsFound;

    public TValue? Find(TKey key) => TryGetValue(key, out var value) ? value : default;

    public SortedMap<TKey, TValue> Set(TKey key, TValue value) => Put(Locate(key, out _), key, value, null);

    /// <summary>Sets a key whose place in this very map is known. <paramref name="commit"/> makes the change, unless a merge does.</summary>
    public SortedMap<TKey, TValue> Put(TreePlace place, TKey key, TValue value, Commit? commit)
    {
        if (Root is null)
        {
            return new(TreeNode<TKey, TValue>.OfValues([key], [value], new(commit)), Order);
        }

        var left = Root.Put(place, key, value, new(commit), isLast: true, out var right);
        return new(right is null ? left : TreeNode<TKey, TValue>.OfChildren([left.Keys[0], right.Keys[0]], [left, right], right.Commits), Order);
    }

    /// <summary>Sets keys that are in order.</summary>
    public SortedMap<TKey, TValue> SetAll(ReadOnlySpan<TKey> keys, ReadOnlySpan<TValue> values, Commit? commit = null) =>
        keys.IsEmpty ? this : new(TreeBatch<TKey, TValue>.Set(Root, keys, values, Order, new(commit)), Order);

    public SortedMap<TKey, TValue> Remove(TKey key)
    {
        var root = Locate(key, out _) is { IsFound: true } place ? Root!.Remove(place) : Root;
        while (root is { Children: [var only] })
        {
            root = only;
        }

        return new(root, Order);
    }

    public IEnumerable<(TKey Key, TValue Value)> Items() => Root switch
    {
        null => [],
        { Values: [var only] } => [(Root.Keys[0], only)],
        _ => Walk(new(Root)),
    };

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
