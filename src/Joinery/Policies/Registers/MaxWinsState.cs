using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>A register in which the largest value wins.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct MaxWinsState<T, TRules> : IStored<MaxWinsState<T, TRules>>
    where TRules : IValueRules<T>
{
    private readonly Stamped<T> _write;

    private MaxWinsState(Stamped<T> write) => _write = write;

    /// <summary>The value that the state shows.</summary>
    public T Value => _write.Value;

    /// <summary>The state of a new value.</summary>
    public static MaxWinsState<T, TRules> Start(T value, Writer writer, string member) => new(new(writer.Commit, Values<T, TRules>.Starting(value, writer, member)));

    /// <summary>Records a value, unless it is the one shown.</summary>
    public MaxWinsState<T, TRules> Write(T value, Writer writer, string member) => new(Extreme<T, TRules>.Write(_write, value, writer, member, largestWins: true));

    /// <summary>Joins two states.</summary>
    public MaxWinsState<T, TRules> Merge(MaxWinsState<T, TRules> other) => new(Extreme<T, TRules>.Merge(_write, other._write, largestWins: true));

    /// <summary>Whether <paramref name="other"/> holds all that this state does.</summary>
    public bool IsAtMost(MaxWinsState<T, TRules> other) => Extreme<T, TRules>.Rank(_write, other._write, largestWins: true) <= 0;

    void IStored<MaxWinsState<T, TRules>>.Dump(StateJson json) => json.Write<T, TRules>(_write);

    bool IStored<MaxWinsState<T, TRules>>.Encode(StateWriter output) => _write.Encode<TRules>(output);

    MaxWinsState<T, TRules> IStored<MaxWinsState<T, TRules>>.Apply(StateReader input) => Merge(new(Stamped<T>.Decode<TRules>(input)));
}
