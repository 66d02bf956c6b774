using System.Globalization;
using System.Numerics;
using System.Text;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Search;

/// <summary>Constant values as text on one line.</summary>
public static class Spelling
{
    private const int MostListed = 6;

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public static string Of(Value value) => value switch
    {
        ScalarValue { Term.IsConstant: true } scalar => Scalar(scalar.Shape, scalar.Term.Number, !scalar.Form.Number.IsZero),
        NullValue or OptionalValue { HasValue.IsFalse: true } => "null",
        OptionalValue optional => Of(optional.Inner),
        RecordValue { Shape.Name: "" } tuple => $"({string.Join(", ", tuple.Fields.Select(Of))})",
        RecordValue { Shape.Name: "KeyValuePair" } pair => $"{Of(pair.Fields[0])}: {Of(pair.Fields[1])}",
        RecordValue record => $"{record.Shape.Name}({string.Join(", ", record.Fields.Select((field, i) => $"{record.Shape.Fields[i].Name} = {Of(field)}"))})",
        CollectionValue collection => $"[{Listed([.. ItemsOf(collection).Select(Of)])}]",
        _ => "?",
    };

    /// <summary>The items of a constant collection.</summary>
    public static IEnumerable<Value> ItemsOf(CollectionValue collection) => collection.Items.Domain.Points!.Where(point => collection.Items.Has(point).IsTrue).Select(collection.Items.At);

    internal static string Listed(IReadOnlyList<string> items) => items.Count <= MostListed
        ? string.Join(", ", items)
        : string.Format(Invariant, "{0} and {1} more", string.Join(", ", items.Take(MostListed / 2)), items.Count - (MostListed / 2));

    private static string Scalar(ScalarShape shape, BigInteger number, bool hasOtherForm) => shape.Kind switch
    {
        ScalarKind.Truth => number.IsOne ? "true" : "false",
        ScalarKind.Character => $"'{Escaped(((char)(int)number).ToString())}'",
        ScalarKind.Enumeration => shape.Names?.Where(name => name.Value == number).Select(name => $"{shape.Name}.{name.Name}").FirstOrDefault()
            ?? $"({shape.Name}){number.ToString(Invariant)}",
        ScalarKind.Amount => Amount(number, hasOtherForm),
        ScalarKind.Text => Texts.Decode(number) is { } text ? $"\"{Escaped(text)}\"" : "null",
        ScalarKind.Identifier => number.IsZero ? "Guid.Empty" : $"Guid #{number.ToString(Invariant)}",
        ScalarKind.Date => new DateTime((long)number * TimeSpan.TicksPerDay).ToString("yyyy-MM-dd", Invariant),
        ScalarKind.TimeOfDay or ScalarKind.Duration => new TimeSpan((long)number).ToString("c", Invariant),
        ScalarKind.DateAndTime => Time(number) + (hasOtherForm ? " UTC" : string.Empty),
        ScalarKind.Instant => Time(number) + " UTC" + (hasOtherForm ? " (at another offset)" : string.Empty),
        ScalarKind.Opaque => $"{shape.Name} #{number.ToString(Invariant)}",
        _ => number.ToString(Invariant),
    };

    private static string Time(BigInteger ticks) =>
        new DateTime((long)ticks).ToString((ticks % TimeSpan.TicksPerMinute).IsZero ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd HH:mm:ss.FFFFFFF", Invariant);

    private static string Amount(BigInteger number, bool withTrailingZero)
    {
        var whole = BigInteger.DivRem(BigInteger.Abs(number), ScalarShape.AmountUnit, out var rest);
        var fraction = rest.ToString(Invariant).PadLeft(28, '0').TrimEnd('0') + (withTrailingZero ? "0" : string.Empty);
        return (number.Sign < 0 ? "-" : string.Empty) + whole.ToString(Invariant) + (fraction.Length > 0 ? "." + fraction : string.Empty);
    }

    private static string Escaped(string text) => text.Aggregate(new StringBuilder(), (escaped, letter) => letter switch
    {
        '"' or '\\' => escaped.Append('\\').Append(letter),
        _ when char.IsControl(letter) || char.IsSurrogate(letter) || letter is '\u2028' or '\u2029' => escaped.AppendFormat(Invariant, "\\u{0:x4}", (int)letter),
        _ => escaped.Append(letter),
    }).ToString();
}
