using Joinery.Prover.Terms;

namespace Joinery.Analyzer.Translation;

/// <summary>The Gregorian calendar over day numbers, where day 0 is 1 January of the year 1.</summary>
internal static class Calendar
{
    private const int DaysIn400Years = 146_097;
    private const int DaysIn100Years = 36_524;
    private const int DaysIn4Years = 1461;

    private static readonly int[] MonthLengths = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

    public static Interval Years { get; } = new(1, 9999);

    public static Interval Months { get; } = new(1, 12);

    public static Term IsLeap(Term year) => Term.Remainder(year, 4).Is(0) & (!Term.Remainder(year, 100).Is(0) | Term.Remainder(year, 400).Is(0));

    public static Term DaysIn(Term year, Term month) =>
        Term.If(month.Is(2), 28 + IsLeap(year).AsNumber(), Term.If(month.Is(4) | month.Is(6) | month.Is(9) | month.Is(11), 30, 31));

    public static Term Exists(Term year, Term month, Term day) => year.IsWithin(Years) & month.IsWithin(Months) & (day >= 1) & (day <= DaysIn(year, month));

    public static Term DayNumber(Term year, Term month, Term day)
    {
        var past = year - 1;
        return (365 * past) + Term.Divide(past, 4) - Term.Divide(past, 100) + Term.Divide(past, 400) + DaysBefore(month, IsLeap(year)) + day - 1;
    }

    public static (Term Year, Term Month, Term Day, Term DayOfYear) Split(Term dayNumber)
    {
        // The last century of a cycle, and the last year of four, have a day more than the others.
        var inCycle = Term.Remainder(dayNumber, DaysIn400Years);
        var centuries = Term.Min(Term.Divide(inCycle, DaysIn100Years), 3);
        var inCentury = inCycle - (DaysIn100Years * centuries);
        var inFour = Term.Remainder(inCentury, DaysIn4Years);
        var years = Term.Min(Term.Divide(inFour, 365), 3);
        var year = (400 * Term.Divide(dayNumber, DaysIn400Years)) + (100 * centuries) + (4 * Term.Divide(inCentury, DaysIn4Years)) + years + 1;
        var (inYear, isLeap) = (inFour - (365 * years), IsLeap(year));
        var month = Enumerable.Range(2, 11).Aggregate(Term.Of(1), (earlier, next) => Term.If(inYear >= DaysBefore(next, isLeap), next, earlier));
        return (year, month, inYear - DaysBefore(month, isLeap) + 1, inYear + 1);
    }

    /// <summary>The same day of a later month, or that month's last day.</summary>
    public static Term AddMonths(Frame frame, Term dayNumber, Term count)
    {
        var start = Split(dayNumber);
        var months = (12 * start.Year) + start.Month - 1 + count;
        var (year, month) = (Term.Divide(months, 12), Term.Remainder(months, 12) + 1);
        frame.ThrowIf(!year.IsWithin(Years));
        return DayNumber(year, month, Term.Min(start.Day, DaysIn(year, month)));
    }

    private static Term DaysBefore(Term month, Term isLeap) => (isLeap & (month > 2)).AsNumber()
        + Enumerable.Range(2, 11).Aggregate(Term.Of(0), (earlier, next) => Term.If(month.Is(next), MonthLengths.Take(next - 1).Sum(), earlier));
}
