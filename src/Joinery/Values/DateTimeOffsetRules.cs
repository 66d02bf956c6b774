using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>Rules for an instant, whose form is its offset.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct DateTimeOffsetRules : IValueRules<DateTimeOffset>
{
    /// <inheritdoc/>
    public static bool Same(DateTimeOffset a, DateTimeOffset b) => a.EqualsExact(b);

    /// <inheritdoc/>
    public static int Compare(DateTimeOffset a, DateTimeOffset b) => a.CompareTo(b);

    /// <inheritdoc/>
    public static int CompareForm(DateTimeOffset a, DateTimeOffset b) => a.Offset.CompareTo(b.Offset);

    /// <inheritdoc/>
    public static string Canonical(DateTimeOffset value) => CanonicalText.Format(value.UtcDateTime, "O");

    /// <inheritdoc/>
    public static void Validate(DateTimeOffset value, string member)
    {
    }
}
