using System.Collections.Immutable;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>Rules for an immutable set, compared by its elements in order.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct SetRules<T, TRules> : IValueRules<ImmutableHashSet<T>>
    where TRules : IValueRules<T>
{
    /// <inheritdoc/>
    public static ValueSchema Schema => new(ValueKind.Set, TRules.Schema);

    /// <inheritdoc/>
    public static ImmutableHashSet<T> Zero => [];

    /// <inheritdoc/>
    public static bool Same(ImmutableHashSet<T> a, ImmutableHashSet<T> b) =>
        a == b || (a?.Count == b?.Count && Values<T, TRules>.SameItems(Sorted(a), Sorted(b)));

    /// <inheritdoc/>
    public static int Compare(ImmutableHashSet<T> a, ImmutableHashSet<T> b) => a == b ? 0 : Values<T, TRules>.CompareItems(Sorted(a), Sorted(b), TRules.Compare);

    /// <inheritdoc/>
    public static int CompareForm(ImmutableHashSet<T> a, ImmutableHashSet<T> b) => a == b ? 0 : Values<T, TRules>.CompareItems(Sorted(a), Sorted(b), TRules.CompareForm);

    /// <inheritdoc/>
    public static string Canonical(ImmutableHashSet<T> value) => Values<T, TRules>.CanonicalItems(Sorted(value));

    /// <inheritdoc/>
    public static void Validate(ImmutableHashSet<T> value, string member)
    {
        Values<T, TRules>.ValidateAll(value, member);
        Refusals.RequireDefaultComparer(value.KeyComparer, member);
    }

    /// <inheritdoc/>
    public static void Encode(ImmutableHashSet<T> value, ByteWriter output) => Values<T, TRules>.EncodeAll(Sorted(value)!, output);

    /// <inheritdoc/>
    public static ImmutableHashSet<T> Decode(ByteReader input) => [.. Values<T, TRules>.DecodeAll(input, TRules.Compare)];

    private static T[]? Sorted(ImmutableHashSet<T>? set) => Values<T, TRules>.Sorted(set);
}
