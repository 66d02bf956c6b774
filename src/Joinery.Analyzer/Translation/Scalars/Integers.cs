using System.Numerics;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis.Operations;

namespace Joinery.Analyzer.Translation;

/// <summary>Integer operators. Each works out the exact number and then fits it to the result's type.</summary>
internal static class Integers
{
    public static ScalarValue Apply(Frame frame, BinaryOperatorKind kind, ScalarValue left, ScalarValue right, ScalarShape result, bool isChecked)
    {
        var (a, b) = (left.Bounded(), right.Bounded());

        // A compound assignment to a narrow type is worked out as an int.
        var working = ScalarShape.Signed32.Range.Contains(result.Range) ? ScalarShape.Signed32.Range : result.Range;
        if (kind is BinaryOperatorKind.Divide or BinaryOperatorKind.Remainder)
        {
            frame.ThrowIf(b.Is(0) | (a.Is(working.Min!.Value) & b.Is(-1)));
        }

        var exact = kind switch
        {
            BinaryOperatorKind.Add => a + b,
            BinaryOperatorKind.Subtract => a - b,
            BinaryOperatorKind.Multiply => a * b,
            BinaryOperatorKind.Divide => Quotient(a, b).Clamp(working),
            BinaryOperatorKind.Remainder => Rest(a, b).Clamp(working),
            BinaryOperatorKind.And => And(a, b),
            BinaryOperatorKind.Or => a.IsConstant || b.IsConstant ? (a + b - And(a, b)).Clamp(working) : Term.BitOr(a, b),
            BinaryOperatorKind.ExclusiveOr => a.IsConstant || b.IsConstant ? (a + b - (2 * And(a, b))).Clamp(working) : Term.BitXor(a, b),
            BinaryOperatorKind.LeftShift => Shift(b, working, power => a * power).Wrap(working),
            BinaryOperatorKind.RightShift => Shift(b, working, power => Term.Divide(a, power)),
            BinaryOperatorKind.UnsignedRightShift => Shift(b, working, power => Term.Divide(a.Wrap(new(0, working.Max - working.Min)), power)).Wrap(working),
            _ => throw frame.Refuse($"The prover does not read this operator on '{left.Shape.Name}'"),
        };
        return Fit(frame, exact, result, isChecked);
    }

    public static ScalarValue Fit(Frame frame, Term exact, ScalarShape shape, bool isChecked)
    {
        if (isChecked)
        {
            frame.ThrowIf(!exact.IsWithin(shape.Range));
        }

        return new(shape, isChecked ? exact : exact.Wrap(shape.Range));
    }

    /// <summary>Division toward zero.</summary>
    public static Term Quotient(Term a, Term b) => Term.If(a >= 0, Term.Divide(a, b), -Term.Divide(-a, b));

    /// <summary>The remainder with the dividend's sign.</summary>
    public static Term Rest(Term a, Term b) => Term.If(a >= 0, Term.Remainder(a, b), -Term.Remainder(-a, b));

    public static Term And(Term a, Term b) => b.IsConstant ? Mask(a, b.Number) : a.IsConstant ? Mask(b, a.Number) : Term.BitAnd(a, b);

    // Each run of ones in the mask keeps one group of binary digits, and a negative mask's last run has no end.
    private static Term Mask(Term number, BigInteger mask)
    {
        Term kept = 0;
        for (var place = BigInteger.One; !mask.IsZero;)
        {
            for (; mask.IsEven; mask >>= 1)
            {
                place <<= 1;
            }

            var (digits, start) = (Term.Divide(number, place), place);
            for (; !mask.IsEven && mask != -1; mask >>= 1)
            {
                place <<= 1;
            }

            if (mask == -1)
            {
                return kept + (start * digits);
            }

            kept += start * Term.Remainder(digits, place / start);
        }

        return kept;
    }

    // One case for each count keeps the arithmetic linear.
    private static Term Shift(Term count, Interval range, Func<BigInteger, Term> byPower)
    {
        var width = range.Max > uint.MaxValue ? 64 : 32;
        var masked = Term.Remainder(count, width);
        return masked.IsConstant
            ? byPower(BigInteger.One << (int)masked.Number)
            : Enumerable.Range(1, width - 1).Aggregate(byPower(1), (rest, places) => Term.If(masked.Is(places), byPower(BigInteger.One << places), rest));
    }
}
