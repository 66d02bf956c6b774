namespace Joinery.Runtime;

/// <summary>An immutable B+ tree node. A branch's key at an index is a lower bound of that child; the first is not used.</summary>
/// <remarks>Keys and values are apart so that replacing a value shares every key array on its path.</remarks>
internal sealed class TreeNode<TKey, TValue>(TKey[] keys, TValue[]? values, TreeNode<TKey, TValue>[]? children, int height)
{
    public const int Capacity = 16;

    public TKey[] Keys { get; } = keys;

    public TValue[]? Values { get; } = values;

    public TreeNode<TKey, TValue>[]? Children { get; } = children;

    /// <summary>Zero for a leaf.</summary>
    public int Height { get; } = height;

    /// <summary>The latest commit of each write id below, once a search for changes has passed this way.</summary>
    public Commit[]? Summary { get; set; }

    /// <summary>The index of a key in a leaf, or the complement of where it belongs.</summary>
    public int IndexOf(TKey key, IComparer<TKey> order) => Search(0, key, order);

    public int ChildFor(TKey key, IComparer<TKey> order)
    {
        var at = Search(1, key, order);
        return at >= 0 ? at : ~at - 1;
    }

    /// <summary>Gives this node with the key set, and a second node to its right if it overflowed.</summary>
    public (TreeNode<TKey, TValue> Left, TreeNode<TKey, TValue>? Right) Set(TKey key, TValue value, IComparer<TKey> order, bool isLast)
    {
        if (Children is null)
        {
            var index = IndexOf(key, order);
            return index >= 0
                ? (new(Keys, Arrays.Replace(Values!, index, value), null, 0), null)
                : Split(Arrays.Insert(Keys, ~index, key), Arrays.Insert(Values!, ~index, value), null, isLast && ~index == Keys.Length);
        }

        var at = ChildFor(key, order);
        isLast &= at == Keys.Length - 1;
        var (left, right) = Children[at].Set(key, value, order, isLast);
        var changed = Arrays.Replace(Children, at, left);
        return right is null
            ? (new(Keys, null, changed, Height), null)
            : Split(Arrays.Insert(Keys, at + 1, right.Keys[0]), null, Arrays.Insert(changed, at + 1, right), isLast);
    }

    /// <summary>Gives this node without the key, or null if nothing is left. Thin nodes stay: only a split adds height.</summary>
    public TreeNode<TKey, TValue>? Remove(TKey key, IComparer<TKey> order)
    {
        if (Children is null)
        {
            var index = IndexOf(key, order);
            return index < 0 ? this : Keys.Length == 1 ? null : new(Arrays.Remove(Keys, index), Arrays.Remove(Values!, index), null, 0);
        }

        var at = ChildFor(key, order);
        if (Children[at].Remove(key, order) is { } child)
        {
            return child == Children[at] ? this : new(Keys, null, Arrays.Replace(Children, at, child), Height);
        }

        return Keys.Length == 1 ? null : new(Arrays.Remove(Keys, at), null, Arrays.Remove(Children, at), Height);
    }

    private (TreeNode<TKey, TValue>, TreeNode<TKey, TValue>?) Split(TKey[] keys, TValue[]? values, TreeNode<TKey, TValue>[]? children, bool appended)
    {
        if (keys.Length <= Capacity)
        {
            return (new(keys, values, children, Height), null);
        }

        // Keys that arrive in order would leave every node half empty.
        var cut = appended ? Capacity : keys.Length / 2;
        return (new(keys[..cut], values?[..cut], children?[..cut], Height), new(keys[cut..], values?[cut..], children?[cut..], Height));
    }

    private int Search(int low, TKey key, IComparer<TKey> order)
    {
        for (var high = Keys.Length - 1; low <= high;)
        {
            var middle = (low + high) >>> 1;
            var side = order.Compare(Keys[middle], key);
            if (side == 0)
            {
                return middle;
            }

            (low, high) = side < 0 ? (middle + 1, high) : (low, middle - 1);
        }

        return ~low;
    }
}
