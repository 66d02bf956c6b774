using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>Rules for an enum, ordered by its numbers.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct EnumRules<T> : IValueRules<T>
    where T : struct, Enum
{
    private static readonly EnumBytes<T> Number = EnumBytes<T>.Choose();

    /// <inheritdoc/>
    public static ValueSchema Schema => new(ValueKind.Enum, Number.Schema);

    /// <inheritdoc/>
    public static bool Same(T a, T b) => EqualityComparer<T>.Default.Equals(a, b);

    /// <inheritdoc/>
    public static int Compare(T a, T b) => Comparer<T>.Default.Compare(a, b);

    /// <inheritdoc/>
    public static int CompareForm(T a, T b) => 0;

    /// <inheritdoc/>
    public static string Canonical(T value) => CanonicalText.Format(RangeEnds.ToNumber(value));

    /// <inheritdoc/>
    public static void Validate(T value, string member)
    {
    }

    /// <inheritdoc/>
    public static void Encode(T value, ByteWriter output) => Number.Encode(value, output);

    /// <inheritdoc/>
    public static T Decode(ByteReader input) => Number.Decode(input);
}
