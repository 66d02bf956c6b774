using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Joinery.Runtime;

/// <summary>Collects writes to one map in key order, and makes them all at once.</summary>
internal sealed class MapEdits<TKey, TValue>(SortedMap<TKey, TValue> map)
{
    private readonly List<(TreePlace Place, TValue Value)> _replaced = [];
    private readonly List<TKey> _newKeys = [];
    private readonly List<TValue> _newValues = [];

    /// <summary>Sets a key. Its place matters only if the map has the key.</summary>
    public void Put(TreePlace place, TKey key, TValue value)
    {
        if (place.IsFound)
        {
            _replaced.Add((place, value));
            return;
        }

        _newKeys.Add(key);
        _newValues.Add(value);
    }

    /// <summary>The map with the writes. <paramref name="commit"/> makes them, unless a merge does.</summary>
    public SortedMap<TKey, TValue> ToMap(Commit? commit)
    {
        // Replacing comes first, as it moves no key from its place.
        var replaced = _replaced.Count == 0 ? map : new(Replace(map.Root!, CollectionsMarshal.AsSpan(_replaced), new(commit)), map.Order);
        return replaced.SetAll(CollectionsMarshal.AsSpan(_newKeys), CollectionsMarshal.AsSpan(_newValues), commit);
    }

    private static TreeNode<TKey, TValue> Replace(TreeNode<TKey, TValue> node, ReadOnlySpan<(TreePlace Place, TValue Value)> writes, NodeCommits commits)
    {
        if (node.Height == 0)
        {
            var values = node.Values.ToArray();
            foreach (var (place, value) in writes)
            {
                values.AsSpan()[place[0]] = value;
            }

            return TreeNode<TKey, TValue>.OfValues(node.Keys, values, commits);
        }

        InlineArray16<TreeNode<TKey, TValue>> children = default;
        node.Children.CopyTo(children);
        while (!writes.IsEmpty)
        {
            var (at, count) = (writes[0].Place[node.Height], 1);
            while (count < writes.Length && writes[count].Place[node.Height] == at)
            {
                count++;
            }

            children[at] = Replace(children[at], writes[..count], commits);
            writes = writes[count..];
        }

        return TreeNode<TKey, TValue>.OfChildren(node.Keys, children[..node.Keys.Length], commits);
    }
}
