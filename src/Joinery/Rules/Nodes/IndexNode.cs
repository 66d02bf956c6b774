namespace Joinery.Runtime;

/// <summary>A query in which what a row gives depends on who asks, as in a nested All. It keeps the rows by group, and each asker keeps a subquery.</summary>
internal sealed class IndexNode<T, TKey, TRow, TGroup, TBound>(
    RuleScope<T> scope, Func<T, Table<TKey, TRow>> find, Func<TRow, TGroup> groupOf, Func<TRow, (TBound Low, TBound High)>? spanOf) : RuleNode<T>
{
    // So few rows are cheaper to read again than to follow.
    private const int FewRows = 4;

    private readonly Dictionary<ValueTuple<TGroup>, Bucket<TKey, TRow, TBound>> _buckets = [];
    private readonly KeyedTopics<TGroup> _topics = new();
    private Table<TKey, TRow>? _table;

    public object? ResultOf<TValue>(TGroup group, RuleFold fold, Func<RuleScope<T>, TRow, (bool Has, TValue Value)> step, object?[] captured, (TBound Low, TBound High) span)
    {
        var reader = scope.Reader;
        var bucket = _buckets.GetValueOrDefault(new(group));

        // A subquery keeps none of its own: there would be one for each pair of rows.
        if (bucket is { Count: > FewRows } && reader is not Subquery)
        {
            return (reader.Reuse(bucket, captured) ?? reader.Adopt(new ScanningSubquery<T, TKey, TRow, TValue, TBound>(scope, bucket, fold, step, captured, span))).Result();
        }

        _topics.Watch(reader, group);
        return Folds.Run(fold, bucket is null ? [] : ValuesOf(bucket.Near(span), step));
    }

    public override void Advance()
    {
        var before = _table;
        _table = find(scope.Value);
        if (ReferenceEquals(before, _table))
        {
            return;
        }

        var groups = ByGroup(TableRows.Changed(before, _table));
        foreach (var (group, changes) in groups)
        {
            if (!_buckets.TryGetValue(group, out var bucket))
            {
                _buckets[group] = bucket = new(TableRows.OrderOf<TKey, TRow>(changes[0].After), spanOf);
            }

            bucket.Apply(changes);
            _topics.Notify(group.Item1);
            if (bucket.Count == 0)
            {
                _buckets.Remove(group);
            }
        }

        if (groups.Count > 0)
        {
            _topics.Whole.Notify();
        }
    }

    private IEnumerable<TValue> ValuesOf<TValue>(List<(TKey Key, TRow Row)> rows, Func<RuleScope<T>, TRow, (bool Has, TValue Value)> step)
    {
        foreach (var (_, row) in rows)
        {
            if (step(scope, row) is (true, var value))
            {
                yield return value;
            }
        }
    }

    /// <summary>A row that moves leaves one group and joins another.</summary>
    private Dictionary<ValueTuple<TGroup>, List<ChangedRow<TKey, TRow>>> ByGroup(IEnumerable<ChangedRow<TKey, TRow>> rows)
    {
        Dictionary<ValueTuple<TGroup>, List<ChangedRow<TKey, TRow>>> groups = [];
        foreach (var row in rows)
        {
            if (row is { WasThere: true, IsThere: true } && !EqualityComparer<TGroup>.Default.Equals(groupOf(row.Before), groupOf(row.After)))
            {
                Add(row with { IsThere = false });
                Add(row with { WasThere = false });
            }
            else
            {
                Add(row);
            }
        }

        return groups;

        void Add(ChangedRow<TKey, TRow> row)
        {
            var group = new ValueTuple<TGroup>(groupOf(row.IsThere ? row.After : row.Before));
            (groups.TryGetValue(group, out var changes) ? changes : groups[group] = new(1)).Add(row);
        }
    }
}
