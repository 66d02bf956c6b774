using Joinery.Prover.Terms;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis.Operations;

namespace Joinery.Analyzer.Translation;

/// <summary>C#'s own operators and conversions on numbers, truths, dates and times.</summary>
internal static class Arithmetic
{
    public static ScalarValue Apply(Frame frame, BinaryOperatorKind kind, ScalarValue left, ScalarValue right, ScalarShape result, bool isChecked) => kind switch
    {
        BinaryOperatorKind.LessThanOrEqual => ScalarValue.Of(AtMost(frame, left, right)),
        BinaryOperatorKind.GreaterThanOrEqual => ScalarValue.Of(AtMost(frame, right, left)),
        BinaryOperatorKind.LessThan => ScalarValue.Of(!AtMost(frame, right, left)),
        BinaryOperatorKind.GreaterThan => ScalarValue.Of(!AtMost(frame, left, right)),
        _ => (left.Shape.Kind, kind) switch
        {
            (ScalarKind.Truth, BinaryOperatorKind.And) => ScalarValue.Of(left.Term & right.Term),
            (ScalarKind.Truth, BinaryOperatorKind.Or) => ScalarValue.Of(left.Term | right.Term),
            (ScalarKind.Truth, BinaryOperatorKind.ExclusiveOr) => ScalarValue.Of(!left.Term.Is(right.Term)),
            _ when left.Shape.IsInteger() && right.Shape.IsInteger() => Integers.Apply(frame, kind, left, right, result, isChecked),
            (ScalarKind.Amount, _) when right.Shape.Kind == ScalarKind.Amount => Decimals.Apply(frame, kind, left, right),
            (_, BinaryOperatorKind.Add or BinaryOperatorKind.Subtract) when Times.IsTime(left.Shape) && Times.IsTime(right.Shape) =>
                Times.Add(frame, left, kind == BinaryOperatorKind.Add ? right.Term : -right.Term, result),
            _ => throw Unknown(frame, left.Shape),
        },
    };

    public static ScalarValue Apply(Frame frame, UnaryOperatorKind kind, ScalarValue operand, bool isChecked) => (kind, operand.Shape) switch
    {
        (UnaryOperatorKind.Not, { Kind: ScalarKind.Truth }) => ScalarValue.Of(!operand.Term),
        (UnaryOperatorKind.Plus, { Kind: not ScalarKind.Opaque }) => operand,
        (UnaryOperatorKind.Minus, { Kind: ScalarKind.Amount }) => Decimals.Derived("negation", -operand.Term, operand),
        (UnaryOperatorKind.Minus, { Kind: ScalarKind.WholeNumber or ScalarKind.Duration } shape) =>
            Integers.Fit(frame, -operand.Bounded(), shape, isChecked || shape.Kind == ScalarKind.Duration),
        (UnaryOperatorKind.BitwiseNegation, var shape) when shape.IsInteger() => new(shape, shape.Range.Min!.Value + shape.Range.Max!.Value - operand.Term),
        _ => throw Unknown(frame, operand.Shape),
    };

    /// <summary>A numeric conversion, or null if it is not one that the prover reads.</summary>
    public static ScalarValue? Convert(Frame frame, ScalarValue value, ScalarShape target, bool isChecked) => (value.Shape, target) switch
    {
        var (from, to) when from.IsInteger() && to.IsInteger() => to.Range.Contains(from.Range) ? new(to, value.Term) : Integers.Fit(frame, value.Bounded(), to, isChecked),
        (var from, { Kind: ScalarKind.Amount }) when from.IsInteger() => new(target, value.Term * ScalarShape.AmountUnit),
        ({ Kind: ScalarKind.Amount }, var to) when to.IsInteger() => Integers.Fit(frame, Integers.Quotient(value.Term, ScalarShape.AmountUnit), to, isChecked: true),
        (var from, var to) when from.IsInteger() && to == ScalarShapes.Double => Doubles.Ratio(value.Bounded(), 1),
        _ => null,
    };

    public static Term AtMost(Frame frame, ScalarValue left, ScalarValue right) =>
        Doubles.AtMost(left, right) ?? (left.Shape.IsOrdered() && (left.Shape.Kind == right.Shape.Kind || (left.Shape.IsInteger() && right.Shape.IsInteger()))
            ? Strings.LengthAtMost(left.Term, right.Term) ?? (left.Term.AsNumber() <= right.Term.AsNumber())
            : throw Unknown(frame, left.Shape));

    /// <summary>The number, with a range that terms built on it can be simplified by. An item under a quantifier has none of its own.</summary>
    public static Term Bounded(this ScalarValue value) => value.Term.Clamp(value.Shape.Range);

    public static Term Magnitude(Term number) => Term.If(number >= 0, number, -number);

    /// <summary>A function that C# fixes and the prover does not model.</summary>
    public static Term Unspecified(string name, params Term[] arguments) => Term.Apply(new("#" + name, Sort.Number, IsUnspecified: true), arguments);

    public static Term UnspecifiedTruth(string name, params Term[] arguments) => Term.Apply(new("#" + name, Sort.Bool, IsUnspecified: true), arguments);

    private static UnsupportedCodeException Unknown(Frame frame, ScalarShape shape) => frame.Refuse($"The prover does not read this operator on '{shape.Name}'");
}
