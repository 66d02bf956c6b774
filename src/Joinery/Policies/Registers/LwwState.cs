using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>A register in which the latest commit wins.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct LwwState<T, TRules> : IStored<LwwState<T, TRules>>
    where TRules : IValueRules<T>
{
    private readonly Stamped<T> _write;

    private LwwState(Stamped<T> write) => _write = write;

    /// <summary>The value that the state shows.</summary>
    public T Value => _write.Value;

    /// <summary>The state of a new value.</summary>
    public static LwwState<T, TRules> Start(T value, Writer writer, string member) => new(new(writer.Commit, Values<T, TRules>.Starting(value, writer, member)));

    /// <summary>Records a value, unless it is the one shown.</summary>
    public LwwState<T, TRules> Write(T value, Writer writer, string member) =>
        Values<T, TRules>.IsChange(Value, value, member) ? new(new(writer.Commit, value)) : this;

    /// <summary>Joins two states.</summary>
    public LwwState<T, TRules> Merge(LwwState<T, TRules> other) => new(_write.Latest(other._write));

    /// <summary>Whether <paramref name="other"/> holds all that this state does.</summary>
    public bool IsAtMost(LwwState<T, TRules> other) => _write.IsAtMost(other._write);

    void IStored<LwwState<T, TRules>>.Dump(StateJson json) => json.Write<T, TRules>(_write);

    bool IStored<LwwState<T, TRules>>.Encode(StateWriter output) => _write.Encode<TRules>(output);

    LwwState<T, TRules> IStored<LwwState<T, TRules>>.Apply(StateReader input) => Merge(new(Stamped<T>.Decode<TRules>(input)));
}
