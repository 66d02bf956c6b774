using System.Numerics;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis.Operations;

namespace Joinery.Analyzer.Translation;

/// <summary>Decimals as whole numbers of 10^-28. The form of a constant is its count of trailing zeros.</summary>
internal static class Decimals
{
    private const int FinestScale = 28;

    // Enough scales to be certain of ordinary amounts. Trying all 29 would only slow the solver.
    private static readonly int[] Scales = [0, 4, 12, FinestScale];

    private static BigInteger Unit => ScalarShape.AmountUnit;

    private static BigInteger Largest => (BigInteger)decimal.MaxValue;

    public static ScalarValue Of(decimal amount)
    {
        var bits = decimal.GetBits(amount);
        var scale = (bits[3] >> 16) & 0xFF;
        var digits = (BigInteger)new decimal(bits[0], bits[1], bits[2], bits[3] < 0, 0);
        var zeros = Enumerable.Range(1, scale).Count(places => (digits % BigInteger.Pow(10, places)).IsZero);
        return new(ScalarShape.Amount, digits * BigInteger.Pow(10, FinestScale - scale), zeros);
    }

    /// <summary>A result, whose scale follows from its operands in a way that is not modelled.</summary>
    public static ScalarValue Derived(string operation, Term amount, params ScalarValue[] operands) =>
        new(ScalarShape.Amount, amount, Arithmetic.Unspecified("scale of " + operation, [.. operands.SelectMany(operand => (Term[])[operand.Term, operand.Form])]));

    public static ScalarValue Apply(Frame frame, BinaryOperatorKind kind, ScalarValue left, ScalarValue right)
    {
        var (a, b) = (left.Term, right.Term);
        if (kind is BinaryOperatorKind.Divide or BinaryOperatorKind.Remainder)
        {
            frame.ThrowIf(b.Is(0));
        }

        return kind switch
        {
            BinaryOperatorKind.Add => Derived("sum", a + b, left, right),
            BinaryOperatorKind.Subtract => Derived("difference", a - b, left, right),
            BinaryOperatorKind.Multiply => Derived("product", Fraction(frame, "product", (Factor(a).Constant * Factor(b).Constant) * (Factor(a).Other * Factor(b).Other), Unit, a, b), left, right),
            BinaryOperatorKind.Divide => Derived("quotient", Fraction(frame, "quotient", (Unit * Factor(a).Constant) * Factor(a).Other, b, a, b), left, right),
            BinaryOperatorKind.Remainder => Derived("remainder", Integers.Rest(a, b), left, right),
            _ => throw frame.Refuse("The prover does not read this operator on 'decimal'"),
        };
    }

    /// <param name="value">The amount.</param>
    /// <param name="places">From 0 to 28.</param>
    /// <param name="mode">The name of a member of MidpointRounding.</param>
    public static ScalarValue Round(ScalarValue value, int places, string mode)
    {
        var (amount, step) = (value.Term, BigInteger.Pow(10, FinestScale - places));
        var (below, twiceRest) = (Term.Divide(amount, step), 2 * Term.Remainder(amount, step));
        var goesUp = mode switch
        {
            "ToEven" => (twiceRest > step) | (twiceRest.Is(step) & Term.Remainder(below, 2).Is(1)),
            "AwayFromZero" => (twiceRest > step) | (twiceRest.Is(step) & (amount >= 0)),
            "ToZero" => (twiceRest > 0) & (amount < 0),
            "ToPositiveInfinity" => twiceRest > 0,
            _ => Term.False,
        };
        return Derived(FormattableString.Invariant($"rounding {mode} {places}"), step * (below + goesUp.AsNumber()), value);
    }

    private static (BigInteger Constant, Term Other) Factor(Term term) => term switch
    {
        { IsConstant: true } => (term.Number, 1),
        { Op: Op.Multiply, Arguments: [{ IsConstant: true } constant, var rest] } => (constant.Number * Factor(rest).Constant, Factor(rest).Other),
        _ => (1, term),
    };

    /// <summary>The fraction where a decimal can hold it, and elsewhere an unknown amount that does not have the opposite sign.</summary>
    private static Term Fraction(Frame frame, string name, Term top, Term bottom, Term a, Term b)
    {
        var (upper, lower) = (Factor(top), Factor(bottom));
        var common = BigInteger.GreatestCommonDivisor(upper.Constant, lower.Constant);
        (top, bottom) = ((upper.Constant / common) * upper.Other, (lower.Constant / common) * lower.Other);

        var divisor = Arithmetic.Magnitude(bottom);
        Term Below(BigInteger limit) => (top <= limit * divisor) & (top >= -limit * divisor);
        frame.ThrowIf(!Below(Largest * Unit) & (!Below((Largest + 1) * Unit) | Arithmetic.UnspecifiedTruth(name + " overflows", a, b)));

        var exact = Term.Divide(top, bottom);
        var fits = Term.Remainder(top, bottom).Is(0) & Term.Or(Scales.Select(scale => BigInteger.Pow(10, FinestScale - scale))
            .Select(step => IsMultiple(exact, step) & exact.IsWithin(new(-Largest * step, Largest * step))));
        var rounded = Arithmetic.Unspecified(name, a, b);
        return Term.If(fits, exact, Term.If((top >= 0).Is(bottom >= 0), Term.Max(rounded, 0), Term.Min(rounded, 0)));
    }

    private static Term IsMultiple(Term number, BigInteger step) => (Factor(number).Constant % step).IsZero ? true : Term.Remainder(number, step).Is(0);
}
