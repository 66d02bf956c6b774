using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>Rules for an instant, whose form is its offset.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct DateTimeOffsetRules : IValueRules<DateTimeOffset>
{
    /// <inheritdoc/>
    public static ValueSchema Schema => new(ValueKind.DateTimeOffset);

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

    /// <inheritdoc/>
    public static void Encode(DateTimeOffset value, ByteWriter output)
    {
        output.Unsigned((ulong)value.UtcTicks);
        output.Signed(value.TotalOffsetMinutes);
    }

    /// <inheritdoc/>
    public static DateTimeOffset Decode(ByteReader input)
    {
        const int LargestOffset = 14 * 60;
        var (instant, offset) = ((long)input.Unsigned((ulong)DateTime.MaxValue.Ticks), TimeSpan.FromMinutes(input.Signed(-LargestOffset, LargestOffset)));
        ByteReader.Require((ulong)(instant + offset.Ticks) <= (ulong)DateTime.MaxValue.Ticks, "a date is outside the calendar");
        return new(instant + offset.Ticks, offset);
    }
}
