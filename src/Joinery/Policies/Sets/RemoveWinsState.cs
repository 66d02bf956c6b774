using System.Collections.Immutable;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>A set in which a remove wins over a concurrent add.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct RemoveWinsState<T, TRules> : IStored<RemoveWinsState<T, TRules>>
    where TRules : IValueRules<T>
{
    private readonly ElementSet<T, TRules> _set;

    private RemoveWinsState(ElementSet<T, TRules> set) => _set = set;

    /// <summary>The value that the state shows.</summary>
    public ImmutableHashSet<T> Value => _set.Value;

    /// <summary>The state of a new value.</summary>
    public static RemoveWinsState<T, TRules> Start(ImmutableHashSet<T> value, Writer writer, string member) =>
        new(ElementSet<T, TRules>.Start(value, writer, member, SetPolicy.RemoveWins));

    /// <summary>Records a value, unless it is the one shown.</summary>
    public RemoveWinsState<T, TRules> Write(ImmutableHashSet<T> value, Writer writer, string member) => new(_set.Write(value, writer, member, SetPolicy.RemoveWins));

    /// <summary>Joins two states.</summary>
    public RemoveWinsState<T, TRules> Merge(RemoveWinsState<T, TRules> other) => new(_set.Merge(other._set, SetPolicy.RemoveWins));

    /// <summary>Whether <paramref name="other"/> holds all that this state does.</summary>
    public bool IsAtMost(RemoveWinsState<T, TRules> other) => _set.IsAtMost(other._set, SetPolicy.RemoveWins);

    /// <summary>Drops what no merge can need any more.</summary>
    public RemoveWinsState<T, TRules> Compact(Compactor compactor) => new(_set.Compact(compactor, SetPolicy.RemoveWins));

    void IStored<RemoveWinsState<T, TRules>>.Dump(StateJson json) => _set.Dump(json, SetPolicy.RemoveWins);

    bool IStored<RemoveWinsState<T, TRules>>.Encode(StateWriter output) => _set.Encode(output);

    RemoveWinsState<T, TRules> IStored<RemoveWinsState<T, TRules>>.Apply(StateReader input) => new(_set.Apply(input, SetPolicy.RemoveWins));
}
