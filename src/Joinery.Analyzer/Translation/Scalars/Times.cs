using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Translation;

/// <summary>Arithmetic on ticks. The form of a DateTime is its kind, and that of a DateTimeOffset its offset in minutes.</summary>
internal static class Times
{
    public const long WidestOffset = 14 * TimeSpan.TicksPerHour;

    public static bool IsTime(ScalarShape shape) => shape.Kind is ScalarKind.TimeOfDay or ScalarKind.Duration or ScalarKind.DateAndTime or ScalarKind.Instant;

    /// <summary>A later time, or the span between two times.</summary>
    public static ScalarValue Add(Frame frame, ScalarValue start, Term ticks, ScalarShape result)
    {
        var sum = start.Term + ticks;
        if (start.Shape.Kind == ScalarKind.TimeOfDay)
        {
            return new(result, Term.Remainder(sum, TimeSpan.TicksPerDay));
        }

        if (result.Kind == ScalarKind.Duration)
        {
            return start.Shape.Kind == ScalarKind.Duration ? Integers.Fit(frame, sum, result, isChecked: true) : new(result, sum);
        }

        frame.ThrowIf(!sum.IsWithin(result.Range));
        if (result.Kind == ScalarKind.Instant)
        {
            // The clock time has to stay in range too, and that depends on the offset.
            var isNearEnd = ((ticks > 0) & (sum > result.Range.Max!.Value - WidestOffset)) | ((ticks < 0) & (sum < WidestOffset));

            // An offset that the prover does not follow may be another each time that it is read.
            frame.ThrowIf(isNearEnd & (start.HidesForm || frame.Translator.HasOffsetsInLattices
                ? frame.Translator.DependsOnOrder(Sort.Bool, sum, start.Form)
                : Arithmetic.UnspecifiedTruth("clock time overflows", sum, start.Form)));
        }

        return new(result, sum, start.Form) { HidesForm = start.HidesForm };
    }

    public static long? TicksPer(string unit) => unit.ToUpperInvariant() switch
    {
        "DAY" or "DAYS" => TimeSpan.TicksPerDay,
        "HOUR" or "HOURS" => TimeSpan.TicksPerHour,
        "MINUTE" or "MINUTES" => TimeSpan.TicksPerMinute,
        "SECOND" or "SECONDS" => TimeSpan.TicksPerSecond,
        "MILLISECOND" or "MILLISECONDS" => TimeSpan.TicksPerMillisecond,
        "MICROSECOND" or "MICROSECONDS" => 10,
        "TICKS" => 1,
        _ => null,
    };

    /// <summary>How many of a unit make the next larger one.</summary>
    public static long CountOf(long unit) => unit switch
    {
        TimeSpan.TicksPerHour => 24,
        TimeSpan.TicksPerMinute or TimeSpan.TicksPerSecond => 60,
        _ => 1000,
    };
}
