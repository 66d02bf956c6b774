using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Translation;

/// <summary>The constructors and static members of the date and time types.</summary>
internal static class DateFactories
{
    public const long UnixEpoch = 719_162 * Day;

    private const long Day = TimeSpan.TicksPerDay;

    public static ScalarValue? Call(Call call, ScalarShape shape, ScalarValue[] arguments) => (call.Name, arguments) switch
    {
        ("MinValue", []) => new(shape, shape.Range.Min!.Value),
        ("MaxValue", []) => new(shape, shape.Range.Max!.Value),
        ("Zero", []) => new(shape, 0),
        ("UnixEpoch", []) => new(shape, UnixEpoch, shape.Kind == ScalarKind.DateAndTime ? (int)DateTimeKind.Utc : 0),
        ("FromDayNumber" or "FromTimeSpan", [var number]) => Integers.Fit(call.Frame, number.Term, shape, isChecked: true),
        ("FromDateTime", [var time]) => new(shape, shape.Kind == ScalarKind.Date ? Term.Divide(time.Term, Day) : Term.Remainder(time.Term, Day)),
        ("FromUnixTimeSeconds", [var count]) => Integers.Fit(call.Frame, UnixEpoch + (count.Term * TimeSpan.TicksPerSecond), shape, isChecked: true),
        ("FromUnixTimeMilliseconds", [var count]) => Integers.Fit(call.Frame, UnixEpoch + (count.Term * TimeSpan.TicksPerMillisecond), shape, isChecked: true),
        ("IsLeapYear", [var year]) => Provided(call, year.Term.IsWithin(Calendar.Years), ScalarValue.Of(Calendar.IsLeap(year.Term))),
        ("DaysInMonth", [var year, var month]) => Provided(call, Calendar.Exists(year.Term, month.Term, 1), new(ScalarShape.Signed32, Calendar.DaysIn(year.Term, month.Term))),
        ([.., 's'] and ['F', 'r', 'o', 'm', ..], [var count]) when Times.TicksPer(call.Name.Substring("From".Length)) is { } unit =>
            Integers.Fit(call.Frame, Ticks(call.Frame, count, unit, isAnyInteger: false), shape, isChecked: true),
        (".ctor" or ['F', 'r', 'o', 'm', ..], [_, ..]) when shape.Kind == ScalarKind.Duration => Span(call, shape, arguments),
        (".ctor", _) => Construct(call, shape, arguments),
        _ => null,
    };

    /// <summary>A count of units as ticks. A double has to be one that .NET multiplies without rounding.</summary>
    public static Term Ticks(Frame frame, ScalarValue count, long unit, bool isAnyInteger)
    {
        const double ExactLimit = 1L << 53;
        const int Eighths = 8;
        return count.Shape.IsInteger() ? count.Term * unit
            : Doubles.AsConstant(count) is { } constant && Math.Abs(constant * unit) < ExactLimit && constant * Eighths % 1 == 0 && constant * unit % 1 == 0 ? (long)(constant * unit)
            : isAnyInteger && Doubles.AsConstant(count) is { } whole && Math.Abs(whole) < ExactLimit && whole % 1 == 0 ? Term.Of((long)whole) * unit
            : isAnyInteger && Doubles.AsWholeNumber(count) is { } number ? number * unit
            : throw frame.Refuse("The prover reads an amount of time only if it is a whole number or a constant that needs no rounding");
    }

    private static ScalarValue Provided(Call call, Term condition, ScalarValue result)
    {
        call.Frame.ThrowIf(!condition);
        return result;
    }

    private static ScalarValue? Span(Call call, ScalarShape shape, ScalarValue[] arguments)
    {
        var units = call.Member.Parameters().Select(parameter => Times.TicksPer(parameter.Name)).ToList();
        return units.Contains(null) ? null : Integers.Fit(call.Frame, Term.Total(arguments.Select((count, i) => count.Term * units[i]!.Value)), shape, isChecked: true);
    }

    // The overloads differ only in which parts they take, so the parts are read by name.
    private static ScalarValue? Construct(Call call, ScalarShape shape, ScalarValue[] arguments)
    {
        var parts = call.Member.Parameters().ToDictionary(parameter => parameter.Name, parameter => arguments[parameter.Ordinal].Term);
        Term ticks = 0, form = 0, isValid = true;
        foreach (var (name, part) in parts.Select(pair => (pair.Key, pair.Value)))
        {
            (Term Ticks, Term IsValid)? share = name switch
            {
                "year" => (Calendar.DayNumber(part, parts["month"], parts["day"]) * (shape.Kind == ScalarKind.Date ? 1 : Day), Calendar.Exists(part, parts["month"], parts["day"])),
                "month" or "day" => (0, true),
                "date" => (part * Day, true),
                "time" or "ticks" => (part, part.IsWithin(shape.Range)),
                "kind" => (0, part.IsWithin(new(0, (int)DateTimeKind.Local))),
                "offset" => (-part, part.IsWithin(new(-Times.WidestOffset, Times.WidestOffset)) & Term.Remainder(part, TimeSpan.TicksPerMinute).Is(0)),
                _ => Times.TicksPer(name) is { } unit ? (part * unit, part.IsWithin(new(0, Times.CountOf(unit) - 1))) : null,
            };
            if (share is null)
            {
                return null;
            }

            (ticks, isValid) = (ticks + share.Value.Ticks, isValid & share.Value.IsValid);
            form = name == "kind" ? part : name == "offset" ? Term.Divide(part, TimeSpan.TicksPerMinute) : form;
        }

        return Provided(call, isValid & (parts.ContainsKey("offset") ? ticks.IsWithin(shape.Range) : true), new(shape, ticks, form));
    }
}
