using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;

namespace Joinery.Runtime;

/// <summary>A counter of whole numbers. A sum past the range of its type reads as the nearest value in it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct CounterState<T> : IStored<CounterState<T>>
    where T : struct, IBinaryInteger<T>
{
    private readonly Totals _totals;

    private CounterState(Totals totals) => _totals = totals;

    /// <summary>The value that the state shows.</summary>
    public T Value => _totals.SmallSum is { } sum ? T.CreateSaturating(sum) : T.CreateSaturating(_totals.Sum);

    /// <summary>The state of a new value.</summary>
    public static CounterState<T> Start(T value, Writer writer, string member) => new(default(Totals).WithSum(long.CreateChecked(value), writer));

    /// <summary>Records a value, unless it is the one shown.</summary>
    public CounterState<T> Write(T value, Writer writer, string member) => value == Value ? this : new(_totals.WithSum(long.CreateChecked(value), writer));

    /// <summary>Joins two states.</summary>
    public CounterState<T> Merge(CounterState<T> other) => new(_totals.Merge(other._totals));

    /// <summary>Whether <paramref name="other"/> holds all that this state does.</summary>
    public bool IsAtMost(CounterState<T> other) => _totals.IsAtMost(other._totals);

    void IStored<CounterState<T>>.Dump(StateJson json)
    {
        json.Number("value", Value);
        _totals.Dump(json, amount => amount);
    }

    bool IStored<CounterState<T>>.Encode(StateWriter output) => _totals.Encode(output, isDecimal: false);

    CounterState<T> IStored<CounterState<T>>.Apply(StateReader input) => new(_totals.Merge(Totals.Decode(input, isDecimal: false)));
}
