using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;

namespace Joinery.Runtime;

/// <summary>Rules for a floating-point number, whose form is the sign of zero. Every NaN is the same, and below all numbers.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct FloatRules<T> : IValueRules<T>
    where T : IFloatingPointIeee754<T>
{
    /// <inheritdoc/>
    public static bool Same(T a, T b) => Compare(a, b) == 0 && CompareForm(a, b) == 0;

    /// <inheritdoc/>
    public static int Compare(T a, T b) => a.CompareTo(b);

    /// <inheritdoc/>
    public static int CompareForm(T a, T b) => T.IsZero(a) && T.IsZero(b) ? T.IsNegative(b).CompareTo(T.IsNegative(a)) : 0;

    /// <inheritdoc/>
    public static string Canonical(T value) => T.IsZero(value) ? "0" : CanonicalText.Format(value, "R");

    /// <inheritdoc/>
    public static void Validate(T value, string member)
    {
    }
}
