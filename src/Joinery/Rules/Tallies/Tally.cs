namespace Joinery.Runtime;

/// <summary>The running result of a fold, as values come and go in any order.</summary>
internal abstract class Tally<TValue>
{
    /// <summary>Whether every order of the values gives <see cref="Result"/>, and none throws.</summary>
    public virtual bool IsExact => true;

    public abstract object? Result { get; }

    /// <param name="value">The value.</param>
    /// <param name="times">1 to add it, and -1 to take it out again.</param>
    public abstract void Add(TValue value, int times);
}

internal sealed class CountTally<TValue>(RuleFold fold) : Tally<TValue>
{
    private int _count;

    public override object Result => fold == RuleFold.Any ? _count > 0 : _count;

    public override void Add(TValue value, int times) => _count += times;
}

internal sealed class DistinctTally<TValue> : Tally<TValue>
{
    private readonly Dictionary<ValueTuple<TValue>, int> _counts = [];

    public override object Result => _counts.Count;

    public override void Add(TValue value, int times)
    {
        if ((_counts[new(value)] = _counts.GetValueOrDefault(new(value)) + times) == 0)
        {
            _counts.Remove(new(value));
        }
    }
}
