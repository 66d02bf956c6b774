namespace Joinery.Runtime;

/// <summary>A table of the record, in which rows look up keys.</summary>
internal sealed class LookupNode<T, TKey, TRow>(RuleScope<T> scope, Func<T, Table<TKey, TRow>> find, bool readsRow) : RuleNode<T>
{
    private readonly KeyedTopics<TKey> _topics = new();
    private Table<TKey, TRow> _table = find(scope.Value);

    public Table<TKey, TRow> Watch(TKey key)
    {
        // Whether a null key throws may depend on the other rows. A key of a derived type finds a row whose key it does not equal.
        if (key is null ? typeof(TKey) != typeof(string) : !typeof(TKey).IsValueType && key.GetType() != typeof(TKey))
        {
            scope.Reader.Watch(_topics.Whole);
        }
        else
        {
            _topics.Watch(scope.Reader, key);
        }

        return _table;
    }

    public override void Advance()
    {
        var before = _table;
        _table = find(scope.Value);
        var hasChanged = false;
        foreach (var row in TableRows.Changed(before, _table))
        {
            if (readsRow || row.WasThere != row.IsThere)
            {
                hasChanged = true;
                _topics.Notify(row.Key);
            }
        }

        if (hasChanged)
        {
            _topics.Whole.Notify();
        }
    }
}
