using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>Rules for a date and time, whose form is its kind.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct DateTimeRules : IValueRules<DateTime>
{
    /// <inheritdoc/>
    public static ValueSchema Schema => new(ValueKind.DateTime);

    /// <inheritdoc/>
    public static bool Same(DateTime a, DateTime b) => a == b && a.Kind == b.Kind;

    /// <inheritdoc/>
    public static int Compare(DateTime a, DateTime b) => a.CompareTo(b);

    /// <inheritdoc/>
    public static int CompareForm(DateTime a, DateTime b) => (int)a.Kind - (int)b.Kind;

    /// <inheritdoc/>
    public static string Canonical(DateTime value) => CanonicalText.Format(new DateTime(value.Ticks), "O");

    /// <inheritdoc/>
    public static void Validate(DateTime value, string member)
    {
    }

    /// <inheritdoc/>
    public static void Encode(DateTime value, ByteWriter output) => output.Unsigned(((ulong)value.Ticks << 2) | (uint)value.Kind);

    /// <inheritdoc/>
    public static DateTime Decode(ByteReader input)
    {
        var number = input.Unsigned(((ulong)DateTime.MaxValue.Ticks << 2) | 3);
        ByteReader.Require((number & 3) <= (ulong)DateTimeKind.Local, "a date has no kind");
        return new((long)(number >> 2), (DateTimeKind)(number & 3));
    }
}
