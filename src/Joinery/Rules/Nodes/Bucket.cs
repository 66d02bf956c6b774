namespace Joinery.Runtime;

/// <summary>The rows of one group, in key order, with the subqueries over them.</summary>
internal sealed class Bucket<TKey, TRow, TBound>(IComparer<TKey> order, Func<TRow, (TBound Low, TBound High)>? spanOf) : IComparer<(TKey Key, TRow Row)>
{
    // Up to this many changes or scans are served one by one. More are worth a sort.
    private const int Few = 16;

    private readonly List<(TKey Key, TRow Row)> _rows = [];
    private LinkedList<Subquery<TKey, TRow>>? _subqueries;
    private SpanTree<TBound>? _spans;
    private int _scans;

    public int Count => _rows.Count;

    public IComparer<TKey> Order => order;

    public int Compare((TKey Key, TRow Row) x, (TKey Key, TRow Row) y) => order.Compare(x.Key, y.Key);

    public LinkedListNode<Subquery<TKey, TRow>> Add(Subquery<TKey, TRow> subquery) => (_subqueries ??= new()).AddLast(subquery);

    /// <summary>The rows whose spans overlap or touch this one, and maybe others, in key order.</summary>
    public List<(TKey Key, TRow Row)> Near((TBound Low, TBound High) span)
    {
        if (spanOf is null || _rows.Count <= Few || (_spans is null && ++_scans <= Few))
        {
            return _rows;
        }

        _spans ??= new(_rows.Select(entry => spanOf(entry.Row)));
        return _spans.Find(span)?.ConvertAll(index => _rows[index]) ?? _rows;
    }

    /// <param name="changes">In key order.</param>
    public void Apply(List<ChangedRow<TKey, TRow>> changes)
    {
        (_spans, _scans) = (null, 0);
        if (changes.Count <= Few)
        {
            changes.ForEach(Apply);
        }
        else
        {
            var replaced = changes.ConvertAll(static change => change.Key);
            _rows.RemoveAll(entry => replaced.BinarySearch(entry.Key, order) >= 0);
            _rows.AddRange(changes.Where(static change => change.IsThere).Select(static change => (change.Key, change.After)));
            _rows.Sort(this);
        }

        var isCheaperAnew = changes.Count > _rows.Count || (spanOf is not null && changes.Count > Few);
        for (var place = _subqueries?.First; place is not null; place = place.Next)
        {
            if (isCheaperAnew)
            {
                place.Value.Invalidate();
            }
            else
            {
                place.Value.Follow(changes);
            }
        }
    }

    private void Apply(ChangedRow<TKey, TRow> change)
    {
        var index = _rows.BinarySearch((change.Key, change.After), this);
        if (!change.IsThere)
        {
            _rows.RemoveAt(index);
        }
        else if (change.WasThere)
        {
            _rows[index] = (change.Key, change.After);
        }
        else
        {
            _rows.Insert(~index, (change.Key, change.After));
        }
    }
}
