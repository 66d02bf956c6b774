namespace Joinery.Runtime;

/// <summary>Finds the keys whose values are different objects in two maps, in order, without reading shared subtrees.</summary>
internal sealed class MapDiff<TKey, TValue>(SortedMap<TKey, TValue> mine, SortedMap<TKey, TValue> theirs)
    where TValue : class
{
    private readonly TreeCursor<TKey, TValue> _mine = new(mine.Root == theirs.Root ? null : mine.Root);
    private readonly TreeCursor<TKey, TValue> _theirs = new(mine.Root == theirs.Root ? null : theirs.Root);

    /// <summary>The key with its two values. One is null if only the other map has the key.</summary>
    public (TKey Key, TValue? Mine, TValue? Theirs) Current { get; private set; }

    /// <summary>How many nodes of the first map were read.</summary>
    public int NodesRead { get; private set; }

    public MapDiff<TKey, TValue> GetEnumerator() => this;

    public bool MoveNext()
    {
        while (!_mine.IsDone && !_theirs.IsDone)
        {
            if (!_mine.IsOnItem || !_theirs.IsOnItem)
            {
                PassSubtree();
                continue;
            }

            var order = _mine.IsOnSameKey(_theirs) ? 0 : mine.Order.Compare(_mine.Key, _theirs.Key);
            if (order != 0 || _mine.Value != _theirs.Value)
            {
                return Take(order <= 0, order >= 0);
            }

            _mine.Skip();
            _theirs.Skip();
        }

        return _mine.FindItem() ? Take(true, false) : _theirs.FindItem() && Take(false, true);
    }

    private void PassSubtree()
    {
        var taller = _mine.Height - _theirs.Height;
        if (taller == 0 && _mine.IsOnSameSubtree(_theirs))
        {
            _mine.Skip();
            _theirs.Skip();
            return;
        }

        if (taller >= 0)
        {
            _mine.Enter();
            NodesRead++;
        }

        if (taller <= 0)
        {
            _theirs.Enter();
        }
    }

    private bool Take(bool fromMine, bool fromTheirs)
    {
        Current = (fromMine ? _mine.Key : _theirs.Key, fromMine ? _mine.Value : null, fromTheirs ? _theirs.Value : null);
        if (fromMine)
        {
            _mine.Skip();
        }

        if (fromTheirs)
        {
            _theirs.Skip();
        }

        return true;
    }
}
