using System.Collections.Immutable;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>Rules for an immutable array, compared by content.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct ArrayRules<T, TRules> : IValueRules<ImmutableArray<T>>
    where TRules : IValueRules<T>
{
    /// <inheritdoc/>
    public static ValueSchema Schema => new(ValueKind.Array, TRules.Schema);

    /// <inheritdoc/>
    public static ImmutableArray<T> Zero => [];

    /// <inheritdoc/>
    public static bool Same(ImmutableArray<T> a, ImmutableArray<T> b) => a == b || Values<T, TRules>.SameItems(Items(a), Items(b));

    /// <inheritdoc/>
    public static int Compare(ImmutableArray<T> a, ImmutableArray<T> b) => Values<T, TRules>.CompareItems(Items(a), Items(b), TRules.Compare);

    /// <inheritdoc/>
    public static int CompareForm(ImmutableArray<T> a, ImmutableArray<T> b) => Values<T, TRules>.CompareItems(Items(a), Items(b), TRules.CompareForm);

    /// <inheritdoc/>
    public static string Canonical(ImmutableArray<T> value) => Values<T, TRules>.CanonicalItems(Items(value));

    /// <inheritdoc/>
    public static void Validate(ImmutableArray<T> value, string member) =>
        Values<T, TRules>.ValidateAll(Items(value) ?? throw Refusals.Value(member, "it holds a default ImmutableArray. Use an empty one."), member);

    /// <inheritdoc/>
    public static void Encode(ImmutableArray<T> value, ByteWriter output) => Values<T, TRules>.EncodeAll(value, output);

    /// <inheritdoc/>
    public static ImmutableArray<T> Decode(ByteReader input) => [.. Values<T, TRules>.DecodeAll(input)];

    private static IEnumerable<T>? Items(ImmutableArray<T> array) => array.IsDefault ? null : array.AsEnumerable();
}
