using Joinery.Prover.Terms;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Translation;

/// <summary>A value and its type, with no type parameter left in it.</summary>
internal sealed record Operand(Value Value, ITypeSymbol Type)
{
    /// <summary>The operand where it is not null.</summary>
    public Operand Present() => new(Value.Present(), Type.WithoutNullable());
}

/// <summary>Any value may be optional or not, whatever its type says.</summary>
internal static class ValueFacts
{
    public static Term IsNull(this Value value) => value switch
    {
        NullValue => true,
        OptionalValue optional => !optional.HasValue | optional.Inner.IsNull(),
        ScalarValue { Shape.Kind: ScalarKind.Text } text => text.Term.Is(Texts.Null),
        _ => false,
    };

    /// <summary>The value where it is not null.</summary>
    public static Value Present(this Value value) => value is OptionalValue optional ? optional.Inner.Present() : value;

    public static Term Term(this Value value) => ((ScalarValue)value.Present()).Term;
}
