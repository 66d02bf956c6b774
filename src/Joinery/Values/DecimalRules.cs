using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>Rules for a decimal, whose form is its scale and the sign of zero.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct DecimalRules : IValueRules<decimal>
{
    internal const int FinestScale = 28;

    private const int Wide = 0x40;
    private const int Negative = 0x80;

    /// <inheritdoc/>
    public static ValueSchema Schema => new(ValueKind.Decimal);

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

    /// <inheritdoc/>
    public static void Encode(decimal value, ByteWriter output)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(value, bits);
        var low = ((ulong)(uint)bits[1] << 32) | (uint)bits[0];
        output.Byte((byte)(value.Scale | (decimal.IsNegative(value) ? Negative : 0) | (bits[2] != 0 ? Wide : 0)));
        output.Unsigned(low);
        if (bits[2] != 0)
        {
            output.Unsigned((uint)bits[2]);
        }
    }

    /// <inheritdoc/>
    public static decimal Decode(ByteReader input)
    {
        var (head, low) = (input.Byte(), input.Unsigned());
        var (scale, high) = (head & ~(Negative | Wide), (head & Wide) == 0 ? 0 : input.Unsigned(uint.MaxValue));
        ByteReader.Require(scale <= FinestScale, "a decimal has too many places");
        return new((int)low, (int)(low >> 32), (int)high, (head & Negative) != 0, (byte)scale);
    }
}
