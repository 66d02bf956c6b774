using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>Rules for a nullable value type.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct NullableRules<T, TRules> : IValueRules<T?>
    where T : struct
    where TRules : IValueRules<T>
{
    /// <inheritdoc/>
    public static ValueSchema Schema => new(ValueKind.Nullable, TRules.Schema);

    /// <inheritdoc/>
    public static bool Same(T? a, T? b) => a is { } x && b is { } y ? TRules.Same(x, y) : a is null && b is null;

    /// <inheritdoc/>
    public static int Compare(T? a, T? b) => a is { } x && b is { } y ? TRules.Compare(x, y) : (a is not null).CompareTo(b is not null);

    /// <inheritdoc/>
    public static int CompareForm(T? a, T? b) => a is { } x && b is { } y ? TRules.CompareForm(x, y) : 0;

    /// <inheritdoc/>
    public static string Canonical(T? value) => value is { } present ? TRules.Canonical(present) : CanonicalText.Null;

    /// <inheritdoc/>
    public static void Validate(T? value, string member)
    {
        if (value is { } present)
        {
            TRules.Validate(present, member);
        }
    }

    /// <inheritdoc/>
    public static void Encode(T? value, ByteWriter output)
    {
        output.Flag(value is not null);
        if (value is { } present)
        {
            TRules.Encode(present, output);
        }
    }

    /// <inheritdoc/>
    public static T? Decode(ByteReader input) => input.Flag() ? TRules.Decode(input) : null;
}
