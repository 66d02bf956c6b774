namespace Joinery.Runtime;

/// <summary>Walks a tree in order. It stands on a whole subtree or on one item, so a subtree can be skipped unread.</summary>
internal sealed class TreeCursor<TKey, TValue>
{
    private const int ItemHeight = -1;

    private readonly Stack<(TreeNode<TKey, TValue> Node, int Index)> _above = new();
    private TreeNode<TKey, TValue>? _node;
    private int _index;

    public TreeCursor(TreeNode<TKey, TValue>? root) => _node = root;

    public bool IsDone => _node is null;

    public bool IsOnItem => Height == ItemHeight;

    /// <summary>The height of the subtree at the cursor; less than any subtree's on an item.</summary>
    public int Height => _node!.Height - 1;

    public TKey Key => _node!.Keys[_index];

    public TValue Value => _node!.Values![_index];

    public bool IsOnSameSubtree(TreeCursor<TKey, TValue> other) => _node!.Children![_index] == other._node!.Children![other._index];

    public bool IsOnSameKey(TreeCursor<TKey, TValue> other) => _node!.Keys == other._node!.Keys && _index == other._index;

    public void Enter()
    {
        _above.Push((_node!, _index));
        (_node, _index) = (_node!.Children![_index], 0);
    }

    public void Skip()
    {
        while (++_index == _node!.Keys.Length)
        {
            if (!_above.TryPop(out var parent))
            {
                _node = null;
                return;
            }

            (_node, _index) = parent;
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
}
