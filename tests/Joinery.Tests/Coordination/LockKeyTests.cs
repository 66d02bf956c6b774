using System.Collections.Immutable;
using System.Globalization;
using Joinery.Runtime;

namespace Joinery.Tests;

public class LockKeyTests
{
    private static readonly DateTime Noon = new(2030, 1, 1, 12, 0, 0, DateTimeKind.Utc);

    [Fact]
    public void Values_have_one_text_exactly_when_they_are_equal()
    {
        Check<decimal, DecimalRules>(0m, -0.0m, 1m, 1.00m, 10m, 100m, -1m, 1e-28m, decimal.MaxValue, decimal.MinValue);
        Check<double, FloatRules<double>>(0.0, -0.0, double.NaN, -double.NaN, 0.1 + 0.2, 0.3, double.PositiveInfinity, double.NegativeInfinity);
        Check<string?, StringRules>(null, "null", "", "\"", "\\u0022", "é", "e\u0301", "\ud800", "\ud801");
        Check<DateTime, DateTimeRules>(Noon, DateTime.SpecifyKind(Noon, DateTimeKind.Local), Noon.AddTicks(1));
        Check<DateTimeOffset, DateTimeOffsetRules>(Noon, new DateTimeOffset(Noon).ToOffset(TimeSpan.FromHours(2)), Noon.AddTicks(1));
        Check<TimeOnly, PlainRules<TimeOnly>>(new(0), new(1));
        Check<TimeSpan, PlainRules<TimeSpan>>(new(0), new(1), new(-1));
        Check<DateOnly, PlainRules<DateOnly>>(DateOnly.MinValue, DateOnly.MaxValue);
        Check<char, PlainRules<char>>(',', '\0', 'é');
        Check<bool?, NullableRules<bool, PlainRules<bool>>>(null, true, false);
        Check<DayOfWeek, EnumRules<DayOfWeek>>(DayOfWeek.Monday, (DayOfWeek)(-1), (DayOfWeek)99);
        Check<ImmutableArray<string?>, ArrayRules<string?, StringRules>>([], [""], [null], ["a", "b"], ["a,b"], ["a\",\"b"], ["b", "a"]);
        Check<ImmutableHashSet<decimal>, SetRules<decimal, DecimalRules>>([], [1m, 2m], [2.0m, 1.0m], [12m]);
        Check<Peak, Peak.ReplicaRules>(new(1), new(1), new(-1));
    }

    [Fact]
    public void Ranges_keep_the_order_of_their_type()
    {
        CheckOrder(decimal.MinValue, -1.5m, -1e-28m, 0m, 1e-28m, 1.5m, 2m, decimal.MaxValue);
        CheckOrder(0UL, (ulong)long.MaxValue, ulong.MaxValue - 1, ulong.MaxValue);
        CheckOrder(Int128.MinValue, 0, Int128.MaxValue);
        CheckOrder((DayOfWeek)(-1), DayOfWeek.Sunday, DayOfWeek.Friday);
        CheckOrder('A', 'a', '\uffff');
        CheckOrder(new DateTimeOffset(Noon).ToOffset(TimeSpan.FromHours(5)), Noon.AddTicks(1), Noon.AddHours(1));
        Assert.Equal(LockUse.Range("r", null, 1.0m, 2m), LockUse.Range("r", null, 1m, 2.00m));
        Assert.Throws<ArgumentException>(() => LockUse.Range("r", null, 0.5, 1.5));
    }

    private static void Check<T, TRules>(params T[] values)
        where TRules : IValueRules<T>
    {
        var texts = values.Select(TRules.Canonical).ToArray();
        var culture = CultureInfo.CurrentCulture;
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NegativeSign, odd.NumberFormat.NumberDecimalSeparator, odd.DateTimeFormat.TimeSeparator) = ("~", ",", ".");
        CultureInfo.CurrentCulture = odd;
        try
        {
            Assert.All(texts, text => Assert.Matches("^[ -~]+$", text));
            Assert.All(values, a => Assert.All(values.Zip(texts), b => Assert.Equal(TRules.Compare(a, b.First) == 0, TRules.Canonical(a) == b.Second)));
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    private static void CheckOrder<T>(params T[] rising)
        where T : struct
    {
        var ranges = rising.Zip(rising.Skip(1), (from, to) => LockUse.Range("r", null, from, to)).ToArray();
        Assert.All(ranges, a => Assert.All(ranges, b => Assert.Equal(ReferenceEquals(a, b), a.Excludes(b))));
    }
}
