using System.Globalization;
using System.Numerics;

namespace Joinery.Runtime;

/// <summary>Turns the ends of a range into numbers, so that a coordinator need not know their type.</summary>
internal static class RangeEnds
{
    private const int DecimalPlaces = 28;

    public static BigInteger ToNumber<T>(T end)
        where T : struct => end switch
        {
            sbyte or byte or short or ushort or int or uint or long or ulong or Enum => new(Convert.ToDecimal(end, CultureInfo.InvariantCulture)),
            char value => value,
            nint value => value,
            nuint value => value,
            Int128 value => value,
            UInt128 value => value,
            BigInteger value => value,
            decimal value => BigInteger.Parse(CanonicalText.Format(value, $"F{DecimalPlaces}").Replace(".", "", StringComparison.Ordinal), CultureInfo.InvariantCulture),
            DateTime value => value.Ticks,
            DateTimeOffset value => value.UtcTicks,
            DateOnly value => value.DayNumber,
            TimeOnly value => value.Ticks,
            TimeSpan value => value.Ticks,
            _ => throw new ArgumentException($"A range of {typeof(T).Name} cannot be locked. Use an integer, decimal, enum, character, date or time.", nameof(end)),
        };
}
