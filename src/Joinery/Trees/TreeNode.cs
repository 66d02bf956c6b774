using System.Runtime.CompilerServices;

namespace Joinery.Runtime;

/// <summary>An immutable B+ tree node. A branch's key at an index is a lower bound of that child; the first is not used.</summary>
/// <remarks>Keys and values are apart so that replacing a value shares every key array on its path.</remarks>
internal abstract class TreeNode<TKey, TValue>
{
    public const int Capacity = 16;

    private TreeNode(TKey[] keys, int height, NodeCommits commits) => (Keys, Height, Commits) = (keys, height, commits);

    public TKey[] Keys { get; }

    /// <summary>Zero for a leaf.</summary>
    public int Height { get; }

    /// <summary>Empty in a branch.</summary>
    public ReadOnlySpan<TValue> Values => Height == 0 ? Unsafe.As<Leaf>(this).Items : [];

    /// <summary>Empty in a leaf.</summary>
    public ReadOnlySpan<TreeNode<TKey, TValue>> Children => Height == 0 ? [] : ((ReadOnlySpan<TreeNode<TKey, TValue>>)Unsafe.As<Branch>(this).Items)[..Keys.Length];

    /// <summary>A search for changes may tighten them.</summary>
    public NodeCommits Commits { get; set; }

    public static TreeNode<TKey, TValue> OfValues(TKey[] keys, TValue[] values, NodeCommits commits) => new Leaf(keys, values, commits);

    public static TreeNode<TKey, TValue> OfChildren(TKey[] keys, ReadOnlySpan<TreeNode<TKey, TValue>> children, NodeCommits commits)
    {
        var branch = new Branch(keys, children[0].Height + 1, commits);
        children.CopyTo(branch.Items);
        return branch;
    }

    /// <summary>The index of a key in a leaf, or the complement of where it belongs.</summary>
    public int IndexOf(TKey key, IComparer<TKey> order) => Search(0, key, order);

    public int ChildFor(TKey key, IComparer<TKey> order) => Search(1, key, order) is var at && at >= 0 ? at : ~at - 1;

    public TreeNode<TKey, TValue> WithChild(int at, TreeNode<TKey, TValue> child, NodeCommits commits)
    {
        var branch = new Branch(Keys, Height, commits) { Items = Unsafe.As<Branch>(this).Items };
        branch.Items[at] = child;
        return branch;
    }

    /// <summary>Gives this node with a key put at its place, and a second node to its right if it overflowed.</summary>
    public TreeNode<TKey, TValue> Put(TreePlace place, TKey key, TValue value, NodeCommits commits, bool isLast, out TreeNode<TKey, TValue>? right)
    {
        var at = place[Height];
        right = null;
        if (Height == 0)
        {
            return place.IsFound
                ? new Leaf(Keys, Arrays.Replace(Values, at, value), commits)
                : Grown(Arrays.Insert(Keys, at, key), Arrays.Insert(Values, at, value), [], commits, isLast && at == Keys.Length, out right);
        }

        isLast &= at == Keys.Length - 1;
        var children = Children;
        var child = children[at].Put(place, key, value, commits, isLast, out var sibling);
        return sibling is null
            ? WithChild(at, child, commits)
            : Grown(Arrays.Insert(Keys, at + 1, sibling.Keys[0]), [], [.. children[..at], child, sibling, .. children[(at + 1)..]], commits, isLast, out right);
    }

    /// <summary>Gives this node without the key at a place, or null if nothing is left. Thin nodes stay: only a split adds height.</summary>
    public TreeNode<TKey, TValue>? Remove(TreePlace place)
    {
        var at = place[Height];
        if (Height > 0 && Children[at].Remove(place) is { } child)
        {
            return WithChild(at, child, Commits);
        }

        return Keys.Length == 1 ? null
            : Height == 0 ? new Leaf(Arrays.Remove(Keys, at), Arrays.Remove(Values, at), Commits)
            : OfChildren(Arrays.Remove(Keys, at), Arrays.Remove(Children, at), Commits);
    }

    private TreeNode<TKey, TValue> Grown(
        TKey[] keys,
        TValue[] values,
        ReadOnlySpan<TreeNode<TKey, TValue>> children,
        NodeCommits commits,
        bool appended,
        out TreeNode<TKey, TValue>? right)
    {
        if (keys.Length <= Capacity)
        {
            right = null;
            return Height == 0 ? new Leaf(keys, values, commits) : OfChildren(keys, children, commits);
        }

        // Keys that arrive in order would leave every node half empty.
        var cut = appended ? Capacity : keys.Length / 2;
        right = Height == 0 ? new Leaf(keys[cut..], values[cut..], commits) : OfChildren(keys[cut..], children[cut..], commits);
        return Height > 0 ? OfChildren(keys[..cut], children[..cut], commits) : appended ? this : new Leaf(keys[..cut], values[..cut], commits);
    }

    private int Search(int low, TKey key, IComparer<TKey> order)
    {
        var keys = Keys;
        for (var high = keys.Length - 1; low <= high;)
        {
            var middle = (low + high) >>> 1;
            var side = order.Compare(keys[middle], key);
            if (side == 0)
            {
                return middle;
            }

            (low, high) = side < 0 ? (middle + 1, high) : (low, middle - 1);
        }

        return ~low;
    }

    private sealed class Leaf(TKey[] keys, TValue[] values, NodeCommits commits) : TreeNode<TKey, TValue>(keys, 0, commits)
    {
        public readonly TValue[] Items = values;
    }

    // The children are inside the node, as every write copies one branch for each level.
    private sealed class Branch(TKey[] keys, int height, NodeCommits commits) : TreeNode<TKey, TValue>(keys, height, commits)
    {
        public InlineArray16<TreeNode<TKey, TValue>> Items;
    }
}
