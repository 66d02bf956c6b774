using System.Globalization;
using System.Numerics;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Translation;

/// <summary>The types whose values are one number.</summary>
internal static class ScalarShapes
{
    public static ScalarShape Text { get; } = new(ScalarKind.Text, "string", Interval.Any);

    public static ScalarShape Date { get; } = new(ScalarKind.Date, "DateOnly", new(0, DateTime.MaxValue.Ticks / TimeSpan.TicksPerDay));

    public static ScalarShape TimeOfDay { get; } = new(ScalarKind.TimeOfDay, "TimeOnly", new(0, TimeSpan.TicksPerDay - 1));

    public static ScalarShape Duration { get; } = new(ScalarKind.Duration, "TimeSpan", ScalarShape.Signed64.Range);

    public static ScalarShape DateAndTime { get; } = new(ScalarKind.DateAndTime, "DateTime", new(0, DateTime.MaxValue.Ticks));

    public static ScalarShape Instant { get; } = new(ScalarKind.Instant, "DateTimeOffset", DateAndTime.Range);

    public static ScalarShape Double { get; } = new(ScalarKind.Opaque, "double", Interval.Any);

    public static ScalarShape Opaque(ITypeSymbol type) => new(ScalarKind.Opaque, type.ShortName(), Interval.Any);

    public static ScalarShape? Of(INamedTypeSymbol type) => type.SpecialType switch
    {
        SpecialType.System_Boolean => ScalarShape.Bool,
        SpecialType.System_Char => new(ScalarKind.Character, "char", new(0, (int)char.MaxValue)),
        SpecialType.System_SByte => new(ScalarKind.WholeNumber, "sbyte", new(sbyte.MinValue, sbyte.MaxValue)),
        SpecialType.System_Byte => new(ScalarKind.WholeNumber, "byte", new(0, byte.MaxValue)),
        SpecialType.System_Int16 => new(ScalarKind.WholeNumber, "short", new(short.MinValue, short.MaxValue)),
        SpecialType.System_UInt16 => new(ScalarKind.WholeNumber, "ushort", new(0, ushort.MaxValue)),
        SpecialType.System_Int32 => ScalarShape.Signed32,
        SpecialType.System_UInt32 => new(ScalarKind.WholeNumber, "uint", new(0, uint.MaxValue)),
        SpecialType.System_Int64 => ScalarShape.Signed64,
        SpecialType.System_UInt64 => new(ScalarKind.WholeNumber, "ulong", new(0, ulong.MaxValue)),
        SpecialType.System_Decimal => ScalarShape.Amount,
        SpecialType.System_Double => Double,
        SpecialType.System_String => Text,
        _ when type.EnumUnderlyingType is { } underlying && Of(underlying) is { } numbers => new(ScalarKind.Enumeration, type.Name, numbers.Range, Names(type)),
        _ when !type.DeclaringSyntaxReferences.IsEmpty => null,
        _ => type.FullName() switch
        {
            "System.Guid" => new(ScalarKind.Identifier, "Guid", new(0, null)),
            "System.DateOnly" => Date,
            "System.TimeOnly" => TimeOfDay,
            "System.TimeSpan" => Duration,
            "System.DateTime" => DateAndTime,
            "System.DateTimeOffset" => Instant,
            _ => null,
        },
    };

    public static bool IsInteger(this ScalarShape shape) => shape.Kind is ScalarKind.WholeNumber or ScalarKind.Character or ScalarKind.Enumeration;

    /// <summary>Whether the order of the numbers is the default order of the values.</summary>
    public static bool IsOrdered(this ScalarShape shape) => shape.Kind is not (ScalarKind.Text or ScalarKind.Opaque);

    /// <summary>The number of a constant of an integer type.</summary>
    public static BigInteger NumberOf(object constant) => constant is ulong large ? large : (BigInteger)Convert.ToInt64(constant, CultureInfo.InvariantCulture);

    private static List<(BigInteger, string)> Names(INamedTypeSymbol type) =>
        [.. type.GetMembers().OfType<IFieldSymbol>().Where(field => field.ConstantValue is not null).Select(field => (NumberOf(field.ConstantValue!), field.Name))];
}
