namespace Joinery.Runtime;

/// <summary>Reads rows in key order, as LINQ would, up to the first that stops the query: one that throws, or that settles an Any.</summary>
internal sealed class ScanningSubquery<T, TKey, TRow, TValue, TBound> : Subquery<TKey, TRow>
{
    private const int MaxStops = 8;

    private readonly RuleScope<T> _scope;
    private readonly Bucket<TKey, TRow, TBound> _bucket;
    private readonly LinkedListNode<Subquery<TKey, TRow>> _place;
    private readonly RuleFold _fold;
    private readonly Func<RuleScope<T>, TRow, (bool Has, TValue Value)> _step;
    private readonly (TBound Low, TBound High) _span;

    // These two cover the rows up to the frontier, or all rows if there is none.
    private List<(TKey Key, Outcome<TValue> Outcome)>? _stops;
    private readonly Tally<TValue>? _tally;
    private (bool Exists, TKey Key) _frontier;
    private Outcome<object?> _result;

    public ScanningSubquery(
        RuleScope<T> scope, Bucket<TKey, TRow, TBound> bucket, RuleFold fold, Func<RuleScope<T>, TRow, (bool Has, TValue Value)> step, object?[] captured, (TBound Low, TBound High) span)
        : base(scope.Reader, bucket, captured)
    {
        (_scope, _bucket, _fold, _step, _span) = (scope, bucket, fold, step, span);
        _place = bucket.Add(this);

        // The tallies of the other folds hold every value, which is too much for each asker.
        _tally = fold is RuleFold.Count or RuleFold.Sum ? Folds.NewTally<TValue>(fold) : null;
        if (IsFollowed)
        {
            Scan();
        }
    }

    private bool IsFollowed => _fold == RuleFold.Any || _tally is not null;

    public override object? Result()
    {
        if (_result.IsNothing)
        {
            _result = _scope.Run(this, static (_, subquery) => (true, subquery.Fold()), this);
        }

        return _result.Get();
    }

    public override void Follow(List<ChangedRow<TKey, TRow>> changes)
    {
        foreach (var change in changes)
        {
            if (IsStale || (_frontier.Exists && _bucket.Order.Compare(change.Key, _frontier.Key) > 0))
            {
                return;
            }

            if ((change.WasThere && Withdraw(change.Key, change.Before)) | (change.IsThere && Add(change.Key, change.After)))
            {
                _result = default;
                Owner.Invalidate();
            }

            if (_stops?.Count > MaxStops)
            {
                DropLastStop(_stops);
            }
        }
    }

    public override void Release()
    {
        base.Release();
        _place.List!.Remove(_place);
    }

    /// <summary>Goes on from the frontier to the next stop.</summary>
    private void Scan()
    {
        var rows = _bucket.Near(_span);
        var found = _frontier.Exists ? rows.BinarySearch((_frontier.Key, default!), _bucket) : -1;
        _frontier = default;
        for (var index = found < 0 ? ~found : found + 1; index < rows.Count; index++)
        {
            if (Add(rows[index].Key, rows[index].Row) && _stops is { Count: > 0 })
            {
                _frontier = (true, rows[index].Key);
                return;
            }
        }
    }

    private object? Fold()
    {
        if (_frontier.Exists && _stops is [])
        {
            Scan();
        }

        if (!IsFollowed || _tally is { IsExact: false })
        {
            var outcomes = _bucket.Near(_span).Select(entry => _step(_scope, entry.Row));
            return Folds.Run(_fold, outcomes.Where(static outcome => outcome.Has).Select(static outcome => outcome.Value));
        }

        if (_stops is [var first, ..])
        {
            first.Outcome.Fault?.Throw();
            return true;
        }

        return _tally is null ? false : _tally.Result;
    }

    /// <summary>Takes a row in. False if that leaves the result as it is.</summary>
    private bool Add(TKey key, TRow row)
    {
        var outcome = _scope.Run(this, _step, row);
        if (outcome.IsNothing || !IsFollowed)
        {
            return Matters(outcome);
        }

        if (outcome.HasValue && _tally is not null)
        {
            _tally.Add(outcome.Value, 1);
        }
        else
        {
            (_stops ??= new(1)).Insert(StopsBefore(key), (key, outcome));
        }

        return true;
    }

    /// <summary>Takes a row out. It gives again what it gave, as all that it read is unchanged. False if that leaves the result as it is.</summary>
    private bool Withdraw(TKey key, TRow row)
    {
        if (_stops is not null && StopsBefore(key) is var index && index < _stops.Count && _bucket.Order.Compare(_stops[index].Key, key) == 0)
        {
            _stops.RemoveAt(index);
            return true;
        }

        var outcome = _fold == RuleFold.Any ? default : _scope.Run(this, _step, row);
        if (outcome.HasValue)
        {
            _tally?.Add(outcome.Value, -1);
        }

        return Matters(outcome);
    }

    /// <summary>False for nothing, and for a value that falls short of the known least or greatest.</summary>
    private bool Matters(Outcome<TValue> outcome) => _fold is RuleFold.Min or RuleFold.Max && outcome is { HasValue: true, Value: not null } && _result.Value is TValue best
        ? Comparer<TValue>.Default.Compare(outcome.Value, best) is var order && (_fold == RuleFold.Min ? order <= 0 : order >= 0)
        : !outcome.IsNothing;

    private int StopsBefore(TKey key)
    {
        var count = 0;
        while (count < _stops?.Count && _bucket.Order.Compare(_stops[count].Key, key) < 0)
        {
            count++;
        }

        return count;
    }

    private void DropLastStop(List<(TKey Key, Outcome<TValue> Outcome)> stops)
    {
        stops.RemoveAt(stops.Count - 1);
        _frontier = (true, stops[^1].Key);

        // A tally cannot give back the rows beyond its new frontier.
        if (_tally is not null)
        {
            Invalidate();
        }
    }
}
