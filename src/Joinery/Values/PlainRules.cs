using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>Rules for a value type whose equal values are the same.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct PlainRules<T> : IValueRules<T>
    where T : IComparable<T>, IEquatable<T>
{
    /// <inheritdoc/>
    public static ValueSchema Schema => new(PlainBytes<T>.Kind);

    /// <inheritdoc/>
    public static bool Same(T a, T b) => a.Equals(b);

    /// <inheritdoc/>
    public static int Compare(T a, T b) => a.CompareTo(b);

    /// <inheritdoc/>
    public static int CompareForm(T a, T b) => 0;

    /// <inheritdoc/>
    public static string Canonical(T value) => value switch
    {
        bool flag => flag ? "true" : "false",
        char unit => CanonicalText.Quote(unit.ToString()),
        DateOnly or TimeOnly => CanonicalText.Format((IFormattable)value, "O"),
        _ => CanonicalText.Format((IFormattable)value),
    };

    /// <inheritdoc/>
    public static void Validate(T value, string member)
    {
    }

    /// <inheritdoc/>
    public static void Encode(T value, ByteWriter output) => PlainBytes<T>.Encode(value, output);

    /// <inheritdoc/>
    public static T Decode(ByteReader input) => PlainBytes<T>.Decode(input);
}
