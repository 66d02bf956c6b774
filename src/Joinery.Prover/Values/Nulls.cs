using Joinery.Prover.Terms;

namespace Joinery.Prover.Values;

public static class Nulls
{
    public static Term IsNull(Value value) => value is ScalarValue { Shape.Kind: ScalarKind.Text } text ? text.Term.Is(Texts.Null) : Value.Equal(value, NullValue.Instance);
}
