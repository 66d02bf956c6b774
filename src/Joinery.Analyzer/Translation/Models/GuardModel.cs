using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Translation;

/// <summary>The ThrowIf methods of the argument exceptions.</summary>
internal static class GuardModel
{
    public static Value? Call(Call call)
    {
        if (Condition(call.Frame, call.Name, call.Arguments) is not { } condition)
        {
            return null;
        }

        call.Frame.ThrowIf(condition);
        return NullValue.Instance;
    }

    private static Term? Condition(Frame frame, string name, IReadOnlyList<Operand> arguments) => (name, arguments) switch
    {
        ("ThrowIfNull", [var value, _]) => frame.IsNull(value),
        ("ThrowIfNullOrEmpty", [var text, _]) => Strings.IsNullOrEmpty(text.Value.Term()),
        ("ThrowIfNullOrWhiteSpace", [var text, _]) => Strings.IsNullOrWhiteSpace(text.Value.Term()),
        ("ThrowIfEqual", [var value, var other, _]) => Equality.Method(frame, value, other),
        ("ThrowIfNotEqual", [var value, var other, _]) => !Equality.Method(frame, value, other),
        (_, [{ Value: ScalarValue value }, _]) when value.Shape.IsOrdered() => name switch
        {
            "ThrowIfZero" => value.Term.Is(0),
            "ThrowIfNegative" => NumberModel.IsNegative(frame, value),
            "ThrowIfNegativeOrZero" => value.Term <= 0,
            _ => null,
        },
        (_, [{ Value: ScalarValue value }, { Value: ScalarValue other }, _]) when value.Shape.IsOrdered() => name switch
        {
            "ThrowIfGreaterThan" => !Arithmetic.AtMost(frame, value, other),
            "ThrowIfGreaterThanOrEqual" => Arithmetic.AtMost(frame, other, value),
            "ThrowIfLessThan" => !Arithmetic.AtMost(frame, other, value),
            "ThrowIfLessThanOrEqual" => Arithmetic.AtMost(frame, value, other),
            _ => null,
        },
        _ => null,
    };
}
