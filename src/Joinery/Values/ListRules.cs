using System.Collections.Immutable;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>Rules for an immutable list, compared by content.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct ListRules<T, TRules> : IValueRules<ImmutableList<T>>
    where TRules : IValueRules<T>
{
    /// <inheritdoc/>
    public static ValueSchema Schema => new(ValueKind.List, TRules.Schema);

    /// <inheritdoc/>
    public static ImmutableList<T> Zero => [];

    /// <inheritdoc/>
    public static bool Same(ImmutableList<T> a, ImmutableList<T> b) => Values<T, TRules>.SameItems(a, b);

    /// <inheritdoc/>
    public static int Compare(ImmutableList<T> a, ImmutableList<T> b) => Values<T, TRules>.CompareItems(a, b, TRules.Compare);

    /// <inheritdoc/>
    public static int CompareForm(ImmutableList<T> a, ImmutableList<T> b) => Values<T, TRules>.CompareItems(a, b, TRules.CompareForm);

    /// <inheritdoc/>
    public static string Canonical(ImmutableList<T> value) => Values<T, TRules>.CanonicalItems(value);

    /// <inheritdoc/>
    public static void Validate(ImmutableList<T> value, string member) => Values<T, TRules>.ValidateAll(value, member);

    /// <inheritdoc/>
    public static void Encode(ImmutableList<T> value, ByteWriter output) => Values<T, TRules>.EncodeAll(value, output);

    /// <inheritdoc/>
    public static ImmutableList<T> Decode(ByteReader input) => [.. Values<T, TRules>.DecodeAll(input)];
}
