using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>Rules for a string, ordered by its UTF-16 code units.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct StringRules : IValueRules<string?>
{
    /// <inheritdoc/>
    public static bool Same(string? a, string? b) => a == b;

    /// <inheritdoc/>
    public static int Compare(string? a, string? b) => string.CompareOrdinal(a, b);

    /// <inheritdoc/>
    public static int CompareForm(string? a, string? b) => 0;

    /// <inheritdoc/>
    public static string Canonical(string? value) => value is null ? CanonicalText.Null : CanonicalText.Quote(value);

    /// <inheritdoc/>
    public static void Validate(string? value, string member)
    {
    }
}
