using System.Globalization;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Translation;

internal sealed partial class Frame
{
    /// <summary>C#'s default of a type. A default ImmutableArray is null, as using it throws.</summary>
    public Value Default(ITypeSymbol type) => type.IsReferenceType || type.IsNullable() ? Null(type) : Shapes.OfPresent(type) switch
    {
        ScalarShape { Kind: ScalarKind.Opaque } opaque => Opaques.Named(opaque, "default " + type.ToDisplayString()),
        ScalarShape scalar => Defaults.Of(scalar),
        RecordShape record => Blank((INamedTypeSymbol)type, record),
        _ => Nothing,
    };

    /// <summary>Some value of a type, for places where the value has no meaning.</summary>
    public Value Filler(ITypeSymbol type) => Shapes.OfPresent(type) switch
    {
        ScalarShape { Kind: ScalarKind.Opaque } when type.ItemType() is { } item && type.TypeKind is TypeKind.Interface or TypeKind.Array => ListValue.Of([], Filler(item)),
        ScalarShape { Kind: ScalarKind.Opaque } => Nothing,
        var shape => Defaults.Of(shape),
    };

    private static Value Null(ITypeSymbol type) => type.SpecialType == SpecialType.System_String ? new ScalarValue(ScalarShapes.Text, Texts.Null) : Nothing;

    private RecordValue Blank(INamedTypeSymbol type, RecordShape shape) => Translator.Blanks.GetOrAdd(type, _ =>
    {
        var types = type.IsPair() ? type.TypeArguments
            : type.IsTupleType ? type.TupleElements.Select(element => element.Type)
            : shape.Fields.Select(field => type.StoredMembers().First(member => member.Name == field.Name).ValueType());
        return new(shape, [.. types.Select(Default)]);
    });

    private Value Constant(object? constant, ITypeSymbol type) => (constant, Shapes.OfPresent(type)) switch
    {
        (null, _) => Null(type),
        (bool truth, _) => ScalarValue.Of(truth),
        (string text, _) => new ScalarValue(ScalarShapes.Text, Texts.Encode(text)),
        (decimal amount, _) => Decimals.Of(amount),
        (double number, _) => Doubles.Of(number),
        (float number, ScalarShape shape) => Opaques.Named(shape, "float " + BitConverter.DoubleToInt64Bits(number).ToString(CultureInfo.InvariantCulture)),
        (_, ScalarShape shape) when shape.IsInteger() => new ScalarValue(shape, ScalarShapes.NumberOf(constant)),
        _ => throw Refuse($"The prover does not read values of type '{type.ShortName()}'"),
    };
}
