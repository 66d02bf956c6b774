namespace Joinery.Runtime;

/// <summary>An expression of the record alone, such as a member or a table's total, that rows read.</summary>
internal sealed class InputNode<T, TValue>(RuleScope<T> scope, Func<RuleScope<T>, T, TValue> read) : RuleNode<T>
{
    private readonly RepeatedReader _reader = new();
    private readonly Topic _whole = new();
    private Thresholds<TValue>? _thresholds;
    private Outcome<TValue> _outcome;

    public TValue Read()
    {
        scope.Reader.Watch(_whole);
        return _outcome.Get();
    }

    public int CompareWith(TValue value)
    {
        if (!_outcome.HasValue || !scope.Reader.HasRoom)
        {
            return Thresholds<TValue>.Order.Compare(value, Read());
        }

        (_thresholds ??= new()).Watch(scope.Reader, value);
        return Thresholds<TValue>.Order.Compare(value, _outcome.Value);
    }

    public override void Advance()
    {
        var before = _outcome;
        _outcome = scope.Restart(_reader, static (inner, code) => (true, code(inner, inner.Value)), read);
        if (!before.HasValue || !_outcome.HasValue)
        {
            _whole.Notify();
            _thresholds?.NotifyAll();
        }
        else if (!Outcome.AreIdentical(before.Value, _outcome.Value))
        {
            _whole.Notify();
            _thresholds?.NotifyBetween(before.Value, _outcome.Value);
        }
    }
}
