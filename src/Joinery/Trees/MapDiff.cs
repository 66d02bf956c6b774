namespace Joinery.Runtime;

/// <summary>Finds the keys whose values are different objects in two maps, in order, without reading shared subtrees.</summary>
internal sealed class MapDiff<TKey, TValue>(SortedMap<TKey, TValue> mine, SortedMap<TKey, TValue> theirs)
    where TValue : class
{
    private readonly TreeCursor<TKey, TValue> _mine = new(mine.Root == theirs.Root ? null : mine.Root);
    private readonly TreeCursor<TKey, TValue> _theirs = new(mine.Root == theirs.Root ? null : theirs.Root);
    private bool _isOnMine;
    private bool _isOnTheirs;

    /// <summary>The key with its two values. One is null if only the other map has the key.</summary>
    public (TKey Key, TValue? Mine, TValue? Theirs) Current => (_isOnMine ? _mine.Key : _theirs.Key, _isOnMine ? _mine.Value : null, _isOnTheirs ? _theirs.Value : null);

    /// <summary>The current key's place in each map that has it.</summary>
    public (TreePlace Mine, TreePlace Theirs) Places => (_isOnMine ? _mine.Place : default, _isOnTheirs ? _theirs.Place : default);

    /// <summary>How many nodes of the first map were read.</summary>
    public int NodesRead { get; private set; }

    public MapDiff<TKey, TValue> GetEnumerator() => this;

    public bool MoveNext()
    {
        if (_isOnMine)
        {
            _mine.Skip();
        }

        if (_isOnTheirs)
        {
            _theirs.Skip();
        }

        while (!_mine.IsDone && !_theirs.IsDone)
        {
            var taller = _mine.Height - _theirs.Height;
            if (taller == 0 && _mine.SkipShared(_theirs))
            {
                continue;
            }

            if (taller != 0 || !_mine.IsOnItem)
            {
                Enter(taller);
                continue;
            }

            var order = _mine.IsOnSameKey(_theirs) ? 0 : mine.Order.Compare(_mine.Key, _theirs.Key);
            if (order != 0 || _mine.Value != _theirs.Value)
            {
                (_isOnMine, _isOnTheirs) = (order <= 0, order >= 0);
                return true;
            }

            _mine.Skip();
            _theirs.Skip();
        }

        (_isOnMine, _isOnTheirs) = (_mine.FindItem(), _theirs.FindItem());
        return _isOnMine || _isOnTheirs;
    }

    private void Enter(int taller)
    {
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
}
