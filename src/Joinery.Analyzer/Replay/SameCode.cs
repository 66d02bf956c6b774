using Joinery.Analyzer.Translation;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Replay;

/// <summary>C# that compares two values as the merge laws do: collections by their content, which Equals would not.</summary>
/// <param name="script">Where it goes.</param>
/// <param name="refusesNull">Whether a null that its type does not allow is equal to nothing.</param>
internal sealed class SameCode(Script script, bool refusesNull)
{
    public bool NeedsIt(Shape shape) => shape switch
    {
        OptionalShape optional => NeedsIt(optional.Inner),
        RecordShape record => refusesNull || record.Fields.Any(field => NeedsIt(field.Shape)),
        _ => shape is not ScalarShape,
    };

    public string Of(string left, string right, ITypeSymbol type, Shape shape) =>
        (refusesNull && type.IsReferenceType && shape is not (ScalarShape or OptionalShape) ? $"{left} is not null && {right} is not null && " : string.Empty) + Contents(left, right, type, shape);

    private string Contents(string left, string right, ITypeSymbol type, Shape shape) => shape switch
    {
        _ when !NeedsIt(shape) => $"Equals({left}, {right})",
        OptionalShape optional => $"({left} is null || {right} is null ? {left} is null && {right} is null"
            + $" : {Contents(RuleCode.Present(left, type), RuleCode.Present(right, type), type.WithoutNullable(), optional.Inner)})",
        RecordShape record => string.Join(" && ", Members.Of(type, record).Select(part =>
            Of(script.Use(left, part.Member), script.Use(right, part.Member), part.Member.ValueType(), record.Fields[part.Field].Shape)).DefaultIfEmpty("true")),
        MapShape map => $"{left}.Count == {right}.Count && {left}.All("
            + script.Lambda(type, pair => $"{right}.ContainsKey({pair}.Key) && {Of(pair + ".Value", $"{right}[{pair}.Key]", type.Argument(1), map.Item)}") + ")",
        ListShape list when NeedsIt(list.Element) => $"{left}.Count() == {right}.Count() && {left}.Zip({right}).All("
            + script.Lambda(type, pair => Of(pair + ".First", pair + ".Second", type.Argument(0), list.Element)) + ")",
        ListShape => $"{left}.SequenceEqual({right})",
        SetShape set when NeedsIt(set.Element) => $"{left}.SetEquals({right}) && {left}.All({script.Lambda(type, item => Of(item, item, type.Argument(0), set.Element))})",
        _ => $"{left}.SetEquals({right})",
    };
}
