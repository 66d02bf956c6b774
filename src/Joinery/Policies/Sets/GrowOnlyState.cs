using System.Collections.Immutable;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>A set that only grows.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct GrowOnlyState<T, TRules> : IStored<GrowOnlyState<T, TRules>>
    where TRules : IValueRules<T>
{
    private readonly ElementSet<T, TRules> _set;

    private GrowOnlyState(ElementSet<T, TRules> set) => _set = set;

    /// <summary>The value that the state shows.</summary>
    public ImmutableHashSet<T> Value => _set.Value;

    /// <summary>The state of a new value.</summary>
    public static GrowOnlyState<T, TRules> Start(ImmutableHashSet<T> value, Writer writer, string member) =>
        new(ElementSet<T, TRules>.Start(value, writer, member, SetPolicy.GrowOnly));

    /// <summary>Records a value, unless it is the one shown.</summary>
    public GrowOnlyState<T, TRules> Write(ImmutableHashSet<T> value, Writer writer, string member) => new(_set.Write(value, writer, member, SetPolicy.GrowOnly));

    /// <summary>Joins two states.</summary>
    public GrowOnlyState<T, TRules> Merge(GrowOnlyState<T, TRules> other) => new(_set.Merge(other._set, SetPolicy.GrowOnly));

    /// <summary>Whether <paramref name="other"/> holds all that this state does.</summary>
    public bool IsAtMost(GrowOnlyState<T, TRules> other) => _set.IsAtMost(other._set, SetPolicy.GrowOnly);

    /// <summary>Drops what no merge can need any more.</summary>
    public GrowOnlyState<T, TRules> Compact(Compactor compactor) => new(_set.Compact(compactor, SetPolicy.GrowOnly));

    void IStored<GrowOnlyState<T, TRules>>.Dump(StateJson json) => _set.Dump(json, SetPolicy.GrowOnly);

    bool IStored<GrowOnlyState<T, TRules>>.Encode(StateWriter output) => _set.Encode(output);

    GrowOnlyState<T, TRules> IStored<GrowOnlyState<T, TRules>>.Apply(StateReader input) => new(_set.Apply(input, SetPolicy.GrowOnly));
}
