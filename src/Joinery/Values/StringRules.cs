using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>Rules for a string, ordered by its UTF-16 code units.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct StringRules : IValueRules<string?>
{
    /// <inheritdoc/>
    public static ValueSchema Schema => new(ValueKind.String);

    /// <inheritdoc/>
    public static string? Zero => "";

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

    /// <inheritdoc/>
    public static void Encode(string? value, ByteWriter output) => output.String(value);

    /// <inheritdoc/>
    public static string? Decode(ByteReader input) => input.String();

    /// <summary>Reads a string in a key, which is never null.</summary>
    public static string DecodeKey(ByteReader input) => input.String() ?? throw MergeRefusedException.Damaged("a key holds null");
}
