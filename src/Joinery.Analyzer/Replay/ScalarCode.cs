using System.Globalization;
using System.Numerics;
using Joinery.Analyzer.Translation;
using Joinery.Prover.Search;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using static System.FormattableString;

namespace Joinery.Analyzer.Replay;

/// <summary>Constant scalars as C#.</summary>
internal static class ScalarCode
{
    /// <param name="value">The constant.</param>
    /// <param name="type">Its type.</param>
    /// <param name="name">That type's name in code.</param>
    /// <exception cref="NotSupportedException">The prover knows only the value's identity.</exception>
    public static string Of(ScalarValue value, ITypeSymbol type, string name)
    {
        var (number, hasOtherForm) = (value.Term.Number, !value.Form.Number.IsZero);
        return value.Shape.Kind switch
        {
            ScalarKind.Opaque when Doubles.AsConstant(value) is { } constant => Double(constant),
            _ when !value.Term.IsConstant => throw Unknown(type),
            ScalarKind.Truth or ScalarKind.WholeNumber => Spelling.Of(value),
            ScalarKind.Amount => Spelling.Of(value) is var digits && hasOtherForm && !digits.Contains('.') ? digits + ".0m" : digits + "m",
            ScalarKind.Character => SymbolDisplay.FormatLiteral((char)(int)number, quote: true),
            ScalarKind.Text => Texts.Decode(number) is { } text ? Script.Literal(text) : type.NullableAnnotation == NullableAnnotation.Annotated ? "null" : "null!",
            ScalarKind.Enumeration => value.Shape.Names?.Where(member => member.Value == number).Select(member => $"{name}.{Script.Identifier(member.Name)}").FirstOrDefault()
                ?? Invariant($"({name})({number})"),
            ScalarKind.Identifier => number.IsZero ? name + ".Empty" : $"new {name}(\"{Guid.ParseExact(Hex(number), "N")}\")",
            ScalarKind.Date => $"new {name}({Day(new((long)number * TimeSpan.TicksPerDay))})",
            ScalarKind.TimeOfDay or ScalarKind.Duration => new TimeSpan((long)number) is var span && span.Ticks % TimeSpan.TicksPerSecond == 0 && span.Days == 0
                ? Invariant($"new {name}({span.Hours}, {span.Minutes}, {span.Seconds})")
                : Invariant($"new {name}(ticks: {number})"),
            ScalarKind.DateAndTime => $"new {name}({Time(number)}{(hasOtherForm ? ", global::System.DateTimeKind.Utc" : string.Empty)})",
            ScalarKind.Instant => $"new {name}({Time(number)}, global::System.TimeSpan.Zero)"
                + (hasOtherForm ? $".ToOffset(global::System.TimeSpan.FromHours({(number > TimeSpan.TicksPerDay ? "-1" : "1")}))" : string.Empty),

            // Any distinct values will do for identities.
            _ when type.SpecialType is SpecialType.System_Double or SpecialType.System_Single => Invariant($"{number}"),
            _ when type.FullName() is "System.Half" or "System.Int128" or "System.UInt128" or "System.Numerics.BigInteger" => Invariant($"({name})({number})"),
            _ => throw Unknown(type),
        };
    }

    private static NotSupportedException Unknown(ITypeSymbol type) => new($"the prover does not look into '{type.Name}'");

    private static string Hex(BigInteger number) => number.ToString("x", CultureInfo.InvariantCulture).TrimStart('0').PadLeft(32, '0');

    private static string Double(double number) => double.IsNaN(number) ? "double.NaN"
        : double.IsInfinity(number) ? (number > 0 ? "double.PositiveInfinity" : "double.NegativeInfinity")
        : Invariant($"{number:G17}d");

    private static string Day(DateTime day) => Invariant($"{day.Year}, {day.Month}, {day.Day}");

    private static string Time(BigInteger ticks) => new DateTime((long)ticks) is var time && time.Ticks % TimeSpan.TicksPerSecond == 0
        ? Invariant($"{Day(time)}, {time.Hour}, {time.Minute}, {time.Second}")
        : Invariant($"ticks: {ticks}");
}
