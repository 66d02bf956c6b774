using System.Runtime.InteropServices;

namespace Joinery.Runtime;

/// <summary>Sets many keys of a tree at once, copying each node at most once. From no tree, it builds one in linear time.</summary>
internal static class TreeBatch<TKey, TValue>
{
    /// <summary>The keys must be in order, and there must be some.</summary>
    public static TreeNode<TKey, TValue> Set(TreeNode<TKey, TValue>? root, ReadOnlySpan<TKey> keys, ReadOnlySpan<TValue> values, IComparer<TKey> order, NodeCommits commits)
    {
        var level = root is null ? Pack(keys, values, [], commits) : Into(root, keys, values, order, commits);
        while (level.Length > 1)
        {
            level = Pack(Array.ConvertAll(level, node => node.Keys[0]), [], level, commits);
        }

        return level[0];
    }

    private static TreeNode<TKey, TValue>[] Into(TreeNode<TKey, TValue> node, ReadOnlySpan<TKey> keys, ReadOnlySpan<TValue> values, IComparer<TKey> order, NodeCommits commits)
    {
        if (node.Height == 0)
        {
            return IntoLeaf(node, keys, values, order, commits);
        }

        // From the right, so that the indexes of the children still to come stay as they are.
        var old = node.Children;
        List<TKey>? bounds = null;
        List<TreeNode<TKey, TValue>> children = [.. old];
        while (!keys.IsEmpty)
        {
            var at = node.ChildFor(keys[^1], order);
            var from = at == 0 ? 0 : keys.BinarySearch(node.Keys[at], order) is var found && found >= 0 ? found : ~found;
            var parts = Into(old[at], keys[from..], values[from..], order, commits);
            children[at] = parts[0];
            if (parts.Length > 1)
            {
                children.InsertRange(at + 1, parts.AsSpan(1));
                (bounds ??= [.. node.Keys]).InsertRange(at + 1, parts.Skip(1).Select(part => part.Keys[0]));
            }

            keys = keys[..from];
            values = values[..from];
        }

        return bounds is null
            ? [TreeNode<TKey, TValue>.OfChildren(node.Keys, CollectionsMarshal.AsSpan(children), commits)]
            : Pack(CollectionsMarshal.AsSpan(bounds), [], CollectionsMarshal.AsSpan(children), commits);
    }

    private static TreeNode<TKey, TValue>[] IntoLeaf(TreeNode<TKey, TValue> leaf, ReadOnlySpan<TKey> keys, ReadOnlySpan<TValue> values, IComparer<TKey> order, NodeCommits commits)
    {
        var (allKeys, allValues, count) = (new TKey[leaf.Keys.Length + keys.Length], new TValue[leaf.Keys.Length + keys.Length], 0);
        for (int i = 0, j = 0; i < leaf.Keys.Length || j < keys.Length; count++)
        {
            var side = i == leaf.Keys.Length ? 1 : j == keys.Length ? -1 : order.Compare(leaf.Keys[i], keys[j]);
            (allKeys[count], allValues[count]) = (side <= 0 ? leaf.Keys[i] : keys[j], side < 0 ? leaf.Values[i] : values[j]);
            (i, j) = (i + (side <= 0 ? 1 : 0), j + (side >= 0 ? 1 : 0));
        }

        return count == leaf.Keys.Length ? [TreeNode<TKey, TValue>.OfValues(leaf.Keys, allValues[..count], commits)] : Pack(allKeys.AsSpan(0, count), allValues, [], commits);
    }

    private static TreeNode<TKey, TValue>[] Pack(ReadOnlySpan<TKey> keys, ReadOnlySpan<TValue> values, ReadOnlySpan<TreeNode<TKey, TValue>> children, NodeCommits commits)
    {
        var nodes = new TreeNode<TKey, TValue>[((keys.Length - 1) / TreeNode<TKey, TValue>.Capacity) + 1];
        for (var i = 0; i < nodes.Length; i++)
        {
            var part = (int)((long)keys.Length * i / nodes.Length)..(int)((long)keys.Length * (i + 1) / nodes.Length);
            nodes[i] = children.IsEmpty
                ? TreeNode<TKey, TValue>.OfValues(keys[part].ToArray(), values[part].ToArray(), commits)
                : TreeNode<TKey, TValue>.OfChildren(keys[part].ToArray(), children[part], commits);
        }

        return nodes;
    }
}
