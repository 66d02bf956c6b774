namespace Joinery.Runtime;

/// <summary>A query in which a row gives the same whoever asks. It keeps a running result for each group of rows.</summary>
internal sealed class QueryNode<T, TKey, TRow, TGroup, TValue>(
    RuleScope<T> scope, RuleFold fold, Func<T, Table<TKey, TRow>> find, Func<TRow, TGroup> groupOf, Func<RuleScope<T>, TRow, (bool Has, TValue Value)> step) : RuleNode<T>
{
    private readonly Dictionary<ValueTuple<TGroup>, Group> _groups = [];
    private readonly KeyedTopics<TGroup> _topics = new();
    private readonly List<Cell> _outdated = [];
    private readonly HashSet<ValueTuple<TGroup>> _changed = [];
    private Table<TKey, TRow>? _table;

    // Only the rows that gave or read something, so a plain All that holds keeps none.
    private SortedDictionary<ValueTuple<TKey>, Cell>? _cells;

    public object? ResultOf(TGroup key)
    {
        _topics.Watch(scope.Reader, key);
        if (!_groups.TryGetValue(new(key), out var group))
        {
            return Folds.Run<TValue>(fold, []);
        }

        if (group.Result.IsNothing)
        {
            group.Result = Outcome.Of(static (node, rows) => (true, node.Fold(rows)), this, group);
        }

        return group.Result.Get();
    }

    public override void Advance()
    {
        var before = _table;
        _table = find(scope.Value);
        foreach (var row in TableRows.Changed(before, _table))
        {
            if (row.WasThere && _cells is not null && _cells.Remove(new(row.Key), out var old))
            {
                Withdraw(old);
                old.IsOutdated = false;
                old.Release();
            }

            if (row.IsThere && new Cell(this, row.Key, row.After) is var cell && Evaluate(cell))
            {
                (_cells ??= NewCells(row.After)).Add(new(row.Key), cell);
            }
        }

        foreach (var cell in _outdated)
        {
            if (cell.IsOutdated)
            {
                cell.IsOutdated = false;
                Withdraw(cell);
                Evaluate(cell);
            }
        }

        _outdated.Clear();
        NotifyReaders();
    }

    private static SortedDictionary<ValueTuple<TKey>, Cell> NewCells(TRow row)
    {
        var order = TableRows.OrderOf<TKey, TRow>(row);
        return new(Comparer<ValueTuple<TKey>>.Create((a, b) => order.Compare(a.Item1, b.Item1)));
    }

    private void NotifyReaders()
    {
        if (_changed.Count == 0)
        {
            return;
        }

        _topics.Whole.Notify();
        foreach (var key in _changed)
        {
            _topics.Notify(key.Item1);
        }

        // Clearing takes as long as the set has ever been large.
        var wasLarge = _changed.Count > 64;
        _changed.Clear();
        if (wasLarge)
        {
            _changed.TrimExcess();
        }
    }

    /// <summary>Runs a row and counts it in its group. False if there is nothing to remember of it.</summary>
    private bool Evaluate(Cell cell)
    {
        cell.Outcome = scope.Restart(cell, step, cell.Row);
        if (cell.Outcome.IsNothing)
        {
            return cell.HasRead;
        }

        var key = new ValueTuple<TGroup>(groupOf(cell.Row));
        if (!_groups.TryGetValue(key, out var group))
        {
            _groups[key] = group = new(Folds.NewTally<TValue>(fold));
        }

        cell.Place = group.Cells.AddLast(cell);
        group.Count(cell.Outcome, 1);
        _changed.Add(key);
        return true;
    }

    private void Withdraw(Cell cell)
    {
        if (cell.Outcome.IsNothing)
        {
            return;
        }

        var key = new ValueTuple<TGroup>(groupOf(cell.Row));
        var group = _groups[key];
        group.Cells.Remove(cell.Place!);
        group.Count(cell.Outcome, -1);
        cell.Place = null;
        _changed.Add(key);
        if (group.Cells.Count == 0)
        {
            _groups.Remove(key);
        }
    }

    private object? Fold(Group group)
    {
        if (group.Faults == 0 && group.Tally.IsExact)
        {
            return group.Tally.Result;
        }

        // The order of the rows decides, so the operator itself runs on what they gave.
        var cells = group.Cells.Count > _cells!.Count / 16
            ? _cells.Values.Where(cell => cell.Place?.List == group.Cells)
            : group.Cells.OrderBy(static cell => new ValueTuple<TKey>(cell.Key), _cells.Comparer);
        return Folds.Run(fold, cells.Select(static cell => cell.Outcome.Get()));
    }

    private sealed class Cell(QueryNode<T, TKey, TRow, TGroup, TValue> node, TKey key, TRow row) : Reader
    {
        public TKey Key => key;

        public TRow Row => row;

        public Outcome<TValue> Outcome { get; set; }

        public LinkedListNode<Cell>? Place { get; set; }

        public bool IsOutdated { get; set; }

        public override void Invalidate()
        {
            if (!IsOutdated)
            {
                IsOutdated = true;
                node._outdated.Add(this);
            }
        }
    }

    private sealed class Group(Tally<TValue> tally)
    {
        public Tally<TValue> Tally => tally;

        public LinkedList<Cell> Cells { get; } = new();

        public int Faults { get; private set; }

        public Outcome<object?> Result { get; set; }

        public void Count(Outcome<TValue> outcome, int times)
        {
            Result = default;
            if (outcome.HasValue)
            {
                tally.Add(outcome.Value, times);
            }
            else
            {
                Faults += times;
            }
        }
    }
}
