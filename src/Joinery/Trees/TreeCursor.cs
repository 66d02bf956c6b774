namespace Joinery.Runtime;

/// <summary>Walks a tree in order. It stands on a whole subtree or on one item, so a subtree can be skipped unread.</summary>
internal sealed class TreeCursor<TKey, TValue>(TreeNode<TKey, TValue>? root)
{
    private const int ItemHeight = -1;

    // By the height of the node below.
    private readonly (TreeNode<TKey, TValue> Node, int Index)[] _above = root is { Height: > 0 } ? new (TreeNode<TKey, TValue>, int)[root.Height] : [];
    private TreeNode<TKey, TValue>? _node = root;
    private int _index;

    public bool IsDone => _node is null;

    public bool IsOnItem => Height == ItemHeight;

    /// <summary>The height of the subtree at the cursor; less than any subtree's on an item.</summary>
    public int Height => _node!.Height - 1;

    public TKey Key => _node!.Keys[_index];

    public TValue Value => _node!.Values[_index];

    /// <summary>The place of the item at the cursor.</summary>
    public TreePlace Place
    {
        get
        {
            var place = default(TreePlace).With(0, _index).Found;
            for (var below = 0; below < _above.Length; below++)
            {
                place = place.With(below + 1, _above[below].Index);
            }

            return place;
        }
    }

    public bool IsOnSameKey(TreeCursor<TKey, TValue> other) => _node!.Keys == other._node!.Keys && _index == other._index;

    /// <summary>Moves two cursors at one height past the subtrees or values that are the same objects, within their nodes. False if there are none.</summary>
    /// <remarks>One value may stand under two keys, so values count only in leaves that share their keys.</remarks>
    public bool SkipShared(TreeCursor<TKey, TValue> other)
    {
        var shared = !IsOnItem ? Shared(_node!.Children[_index..], other._node!.Children[other._index..])
            : IsOnSameKey(other) ? Shared(_node!.Values[_index..], other._node!.Values[_index..])
            : 0;
        if (shared == 0)
        {
            return false;
        }

        (_index, other._index) = (_index + shared - 1, other._index + shared - 1);
        Skip();
        other.Skip();
        return true;
    }

    public void Enter()
    {
        _above[Height] = (_node!, _index);
        (_node, _index) = (_node!.Children[_index], 0);
    }

    public void Skip()
    {
        while (++_index == _node!.Keys.Length)
        {
            if (_node.Height == _above.Length)
            {
                _node = null;
                return;
            }

            (_node, _index) = _above[_node.Height];
        }
    }

    /// <summary>Goes down to the next item; false at the end.</summary>
    public bool FindItem()
    {
        while (!IsDone && !IsOnItem)
        {
            Enter();
        }

        return !IsDone;
    }

    /// <summary>Moves a new cursor to the first item whose key is not before the sought ones.</summary>
    public void Seek(Func<TKey, bool> isBefore)
    {
        while (!IsDone && !IsOnItem)
        {
            while (_index + 1 < _node!.Keys.Length && isBefore(_node.Keys[_index + 1]))
            {
                _index++;
            }

            Enter();
        }

        while (FindItem() && isBefore(Key))
        {
            Skip();
        }
    }

    private static int Shared<T>(ReadOnlySpan<T> mine, ReadOnlySpan<T> theirs)
    {
        var count = 0;
        while (count < mine.Length && count < theirs.Length && ReferenceEquals(mine[count], theirs[count]))
        {
            count++;
        }

        return count;
    }
}
