using System.Collections.Immutable;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>A set in which an add wins over a concurrent remove.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct AddWinsState<T, TRules> : IStored<AddWinsState<T, TRules>>
    where TRules : IValueRules<T>
{
    private readonly ElementSet<T, TRules> _set;

    private AddWinsState(ElementSet<T, TRules> set) => _set = set;

    /// <summary>The value that the state shows.</summary>
    public ImmutableHashSet<T> Value => _set.Value;

    /// <summary>The state of a new value.</summary>
    public static AddWinsState<T, TRules> Start(ImmutableHashSet<T> value, Writer writer, string member) =>
        new(ElementSet<T, TRules>.Start(value, writer, member, SetPolicy.AddWins));

    /// <summary>Records a value, unless it is the one shown.</summary>
    public AddWinsState<T, TRules> Write(ImmutableHashSet<T> value, Writer writer, string member) => new(_set.Write(value, writer, member, SetPolicy.AddWins));

    /// <summary>Joins two states.</summary>
    public AddWinsState<T, TRules> Merge(AddWinsState<T, TRules> other) => new(_set.Merge(other._set, SetPolicy.AddWins));

    /// <summary>Whether <paramref name="other"/> holds all that this state does.</summary>
    public bool IsAtMost(AddWinsState<T, TRules> other) => _set.IsAtMost(other._set, SetPolicy.AddWins);

    /// <summary>Drops what no merge can need any more.</summary>
    public AddWinsState<T, TRules> Compact(Compactor compactor) => new(_set.Compact(compactor, SetPolicy.AddWins));

    void IStored<AddWinsState<T, TRules>>.Dump(StateJson json) => _set.Dump(json, SetPolicy.AddWins);

    bool IStored<AddWinsState<T, TRules>>.Encode(StateWriter output) => _set.Encode(output);

    AddWinsState<T, TRules> IStored<AddWinsState<T, TRules>>.Apply(StateReader input) => new(_set.Apply(input, SetPolicy.AddWins));
}
