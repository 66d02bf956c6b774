using System.Numerics;

namespace Joinery.Runtime;

/// <summary>Decimals as whole numbers of their smallest unit, in which sums are exact.</summary>
internal static class DecimalUnits
{
    private const int FinestScale = DecimalRules.FinestScale;

    private static readonly BigInteger[] UnitsPerDigit = [.. Enumerable.Range(0, FinestScale + 1).Select(scale => BigInteger.Pow(10, FinestScale - scale))];
    private static readonly BigInteger MostDigits = new(decimal.MaxValue);

    public static BigInteger From(decimal value)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(value, bits);
        return new BigInteger(new decimal(bits[0], bits[1], bits[2], value < 0, 0)) * UnitsPerDigit[value.Scale];
    }

    /// <summary>The nearest decimal, with at least <paramref name="scale"/> places if they fit.</summary>
    public static decimal ToDecimal(BigInteger units, int scale)
    {
        var size = BigInteger.Abs(units);
        while (!(size % UnitsPerDigit[scale]).IsZero)
        {
            scale++;
        }

        for (; scale >= 0; scale--)
        {
            var digits = (size + (UnitsPerDigit[scale] / 2)) / UnitsPerDigit[scale];
            if (digits <= MostDigits)
            {
                var bits = decimal.GetBits((decimal)digits);
                return new(bits[0], bits[1], bits[2], units.Sign < 0, (byte)scale);
            }
        }

        return units.Sign < 0 ? decimal.MinValue : decimal.MaxValue;
    }
}
