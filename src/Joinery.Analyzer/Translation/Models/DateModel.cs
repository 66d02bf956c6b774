using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Translation;

/// <summary>The members of DateOnly, TimeOnly, TimeSpan, DateTime and DateTimeOffset that do not read a kind or an offset.</summary>
internal static class DateModel
{
    private const long Day = TimeSpan.TicksPerDay;

    public static Value? Call(Call call)
    {
        var shape = ScalarShapes.Of(call.Member.ContainingType);
        var values = call.Values.OfType<ScalarValue>().ToArray();
        return shape is null || values.Length != call.Operands.Count ? null
            : call.Receiver is null ? DateFactories.Call(call, shape, values)
            : values is [var only] ? Read(call, only)
            : values is [var start, var amount] ? Move(call, start, amount)
            : null;
    }

    private static ScalarValue? Read(Call call, ScalarValue value)
    {
        if (call.ResultShape is not ScalarShape result)
        {
            return null;
        }

        var (number, kind) = (value.Bounded(), value.Shape.Kind);
        var days = kind == ScalarKind.Date ? number : Term.Divide(number, Day);
        var unit = Times.TicksPer(call.Name.Replace("Total", string.Empty));
        var term = (kind, call.Name) switch
        {
            (ScalarKind.Instant, "UtcTicks" or "UtcDateTime" or "ToUniversalTime") => number,
            (ScalarKind.Instant, "ToUnixTimeSeconds") => Term.Divide(number - DateFactories.UnixEpoch, TimeSpan.TicksPerSecond),
            (ScalarKind.Instant, "ToUnixTimeMilliseconds") => Term.Divide(number - DateFactories.UnixEpoch, TimeSpan.TicksPerMillisecond),
            (ScalarKind.Instant, _) or (_, "Kind") => throw call.Frame.Refuse($"{call.Member.Quoted()} depends on an offset or a kind, which the prover does not read"),
            (_, "Ticks" or "DayNumber" or "ToTimeSpan") => number,
            (_, "Year") => Calendar.Split(days).Year,
            (_, "Month") => Calendar.Split(days).Month,
            (_, "Day") => Calendar.Split(days).Day,
            (_, "DayOfYear") => Calendar.Split(days).DayOfYear,
            (_, "DayOfWeek") => Term.Remainder(days + 1, 7),
            (_, "Date") => days * Day,
            (_, "TimeOfDay") => Term.Remainder(number, Day),
            (_, "Negate") => Integers.Fit(call.Frame, -number, result, isChecked: true).Term,
            (_, "Duration") => Integers.Fit(call.Frame, Arithmetic.Magnitude(number), result, isChecked: true).Term,
            (_, "Days") => Integers.Quotient(number, Day),
            _ when unit is { } ticks && result.IsInteger() => Integers.Rest(Integers.Quotient(number, ticks), Times.CountOf(ticks)),
            _ => null,
        };
        return term is not null ? new(result, term, call.Name == "Date" ? value.Form : call.Name == "UtcDateTime" ? (int)DateTimeKind.Utc : 0)
            : unit >= TimeSpan.TicksPerSecond ? Doubles.Ratio(number, unit.Value)
            : null;
    }

    private static ScalarValue? Move(Call call, ScalarValue start, ScalarValue amount)
    {
        var (frame, kind) = (call.Frame, start.Shape.Kind);
        if (call.ResultShape is not ScalarShape result)
        {
            return null;
        }

        switch (call.Name)
        {
            case "AddMonths" or "AddYears" when kind != ScalarKind.Instant:
                var months = amount.Term * (call.Name == "AddYears" ? 12 : 1);
                return kind == ScalarKind.Date
                    ? new(result, Calendar.AddMonths(frame, start.Term, months))
                    : new(result, (Calendar.AddMonths(frame, Term.Divide(start.Term, Day), months) * Day) + Term.Remainder(start.Term, Day), start.Form);
            case "AddDays" when kind == ScalarKind.Date:
                return Integers.Fit(frame, start.Term + amount.Term, result, isChecked: true);
            case "ToDateTime":
                return new(result, (start.Term * Day) + amount.Term);
            case "Add" or "Subtract":
                return Times.Add(frame, start, call.Name == "Add" ? amount.Term : -amount.Term, result);
            case ['A', 'd', 'd', ..] when Times.TicksPer(call.Name.Substring("Add".Length)) is { } unit:
                return Times.Add(frame, start, DateFactories.Ticks(frame, amount, unit, isAnyInteger: kind != ScalarKind.TimeOfDay && unit > 10), result);
            default:
                return null;
        }
    }
}
