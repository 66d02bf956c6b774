using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>A value with a hand-written merge. It may blend many writes, so it keeps each writer's latest commit.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct LatticeState<T, TRules>
    where TRules : ILatticeRules<T>
{
    private readonly T _value;
    private readonly PerReplica<Commit> _writers;

    private LatticeState(T value, PerReplica<Commit> writers)
    {
        _value = value;
        _writers = writers;
    }

    /// <summary>The value that the state shows.</summary>
    public T Value => _value;

    /// <summary>The state of a new value.</summary>
    public static LatticeState<T, TRules> Start(T value, Writer writer, string member)
    {
        TRules.Validate(value, member);
        TRules.Check(value);
        return new(value, default(PerReplica<Commit>).With(writer.Commit));
    }

    /// <summary>Records a value, unless it is the one shown.</summary>
    public LatticeState<T, TRules> Write(T value, Writer writer, string member)
    {
        if (!Values<T, TRules>.IsChange(_value, value, member))
        {
            return this;
        }

        TRules.Check(value);
        return IsAtMost(_value, value)
            ? new(value, _writers.With(writer.Commit))
            : throw new UpdateRefusedException("Lattice", member, $"it may only move upward, and a merge with {Text.Of(_value)} would not keep {Text.Of(value)}.");
    }

    /// <summary>Joins two states.</summary>
    public LatticeState<T, TRules> Merge(LatticeState<T, TRules> other) => new(TRules.Merge(_value, other._value), _writers.Merge(other._writers));

    /// <summary>Whether <paramref name="other"/> holds all that this state does.</summary>
    public bool IsAtMost(LatticeState<T, TRules> other) => IsAtMost(_value, other._value);

    private static bool IsAtMost(T a, T b) => TRules.Compare(TRules.Merge(a, b), b) == 0;
}
