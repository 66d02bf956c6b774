using System.Numerics;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Translation;

/// <summary>Doubles are opaque, but a constant or a span's TotalDays shows in its term where it came from.</summary>
internal static class Doubles
{
    private const string Bits = "double";
    private const string Quotient = "double of ratio";

    public static ScalarValue Of(double number) => Opaques.Named(ScalarShapes.Double, Bits, BitConverter.DoubleToInt64Bits(number));

    /// <summary>A whole number as a double, divided by a positive constant.</summary>
    public static ScalarValue Ratio(Term number, long unit) => Opaques.Named(ScalarShapes.Double, Quotient, number, unit);

    public static double? AsConstant(ScalarValue value) => Opaques.PartsOf(value, Bits) is [var bits] ? BitConverter.Int64BitsToDouble((long)bits.Number) : null;

    public static Term? AsWholeNumber(ScalarValue value) => Opaques.PartsOf(value, Quotient) is [var number, { Number.IsOne: true }] ? number : null;

    /// <summary>Compares a ratio with a constant. Rounding keeps order, so the answer changes at one whole number.</summary>
    public static Term? AtMost(ScalarValue left, ScalarValue right) =>
        AsConstant(right) is { } most && !double.IsNaN(most) ? Below(left, ratio => ratio <= most)
        : AsConstant(left) is { } least && !double.IsNaN(least) && Below(right, ratio => ratio < least) is { } less ? !less
        : null;

    private static Term? Below(ScalarValue value, Func<double, bool> isBelow)
    {
        if (Opaques.PartsOf(value, Quotient) is not [var number, var unit] || !ScalarShape.Signed64.Range.Contains(number.Range))
        {
            return null;
        }

        var (low, high) = ((BigInteger)long.MinValue - 1, (BigInteger)long.MaxValue + 1);
        while (high - low > 1)
        {
            var middle = (low + high) >> 1;
            (low, high) = isBelow((double)(long)middle / (long)unit.Number) ? (middle, high) : (low, middle);
        }

        return number <= low;
    }
}
