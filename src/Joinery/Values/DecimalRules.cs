using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>Rules for a decimal, whose form is its scale and the sign of zero.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct DecimalRules : IValueRules<decimal>
{
    /// <inheritdoc/>
    public static bool Same(decimal a, decimal b) => a == b && CompareForm(a, b) == 0;

    /// <inheritdoc/>
    public static int Compare(decimal a, decimal b) => a.CompareTo(b);

    /// <inheritdoc/>
    public static int CompareForm(decimal a, decimal b) =>
        a.Scale != b.Scale ? a.Scale.CompareTo(b.Scale) : decimal.IsNegative(b).CompareTo(decimal.IsNegative(a));

    /// <inheritdoc/>
    public static string Canonical(decimal value) => value == 0 ? "0" : CanonicalText.Format(value, "F28").TrimEnd('0').TrimEnd('.');

    /// <inheritdoc/>
    public static void Validate(decimal value, string member)
    {
    }
}
