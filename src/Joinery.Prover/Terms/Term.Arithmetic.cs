using System.Numerics;

namespace Joinery.Prover.Terms;

public sealed partial class Term
{
    public static implicit operator Term(long value) => Of(value);

    public static implicit operator Term(BigInteger value) => Of(value);

    public static Term operator +(Term left, Term right) => (left.Expect(Sort.Number), right.Expect(Sort.Number)) switch
    {
        ({ IsConstant: true }, { IsConstant: true }) => left.Number + right.Number,
        ({ IsConstant: true, Number.IsZero: true }, _) => right,
        (_, { IsConstant: true, Number.IsZero: true }) => left,
        _ => new(Op.Add, Sort.Number, [left, right], left.Range.Plus(right.Range)),
    };

    public static Term operator -(Term term) => -1 * term;

    public static Term operator -(Term left, Term right) => left.Equals(right) ? 0 : left + -right;

    public static Term operator *(Term left, Term right) => (left.Expect(Sort.Number), right.Expect(Sort.Number)) switch
    {
        ({ IsConstant: true }, { IsConstant: true }) => left.Number * right.Number,
        (_, { IsConstant: true }) => right * left,
        ({ IsConstant: true, Number.IsZero: true }, _) => left,
        ({ IsConstant: true, Number.IsOne: true }, _) => right,
        _ => new(Op.Multiply, Sort.Number, [left, right], left.Range.Times(right.Range)),
    };

    public static Term operator <=(Term left, Term right) => (left.Expect(Sort.Number), right.Expect(Sort.Number)) switch
    {
        _ when left.Range.Max <= right.Range.Min || left.Equals(right) => True,
        _ when left.Range.Min > right.Range.Max => False,
        _ => new(Op.AtMost, Sort.Bool, [left, right]),
    };

    public static Term operator >=(Term left, Term right) => right <= left;

    public static Term operator <(Term left, Term right) => !(right <= left);

    public static Term operator >(Term left, Term right) => !(left <= right);

    public static Term Of(BigInteger value) => new(Op.Constant, Sort.Number, [], Interval.Exactly(value), value);

    public static Term Total(IEnumerable<Term> terms) => terms.Aggregate(Of(0), (sum, term) => sum + term);

    public static Term Min(Term left, Term right) => If(left <= right, left, right);

    public static Term Max(Term left, Term right) => If(left <= right, right, left);

    /// <inheritdoc cref="Op.Divide"/>
    public static Term Divide(Term left, Term right)
    {
        if (right.Expect(Sort.Number) is not { IsConstant: true, Number: { IsZero: false } divisor })
        {
            return new(Op.Divide, Sort.Number, [left.Expect(Sort.Number), right]);
        }

        BigInteger? Quotient(BigInteger? value) => value is { } known ? (known - Modulo(known, divisor)) / divisor : null;
        var (low, high) = (Quotient(left.Expect(Sort.Number).Range.Min), Quotient(left.Range.Max));
        return low is { } only && low == high ? only
            : divisor.IsOne ? left
            : new(Op.Divide, Sort.Number, [left, right], divisor.Sign > 0 ? new(low, high) : new(high, low));
    }

    /// <inheritdoc cref="Op.Divide"/>
    public static Term Remainder(Term left, Term right)
    {
        if (right.Expect(Sort.Number) is not { IsConstant: true, Number: { IsZero: false } divisor })
        {
            return new(Op.Remainder, Sort.Number, [left.Expect(Sort.Number), right]);
        }

        var range = new Interval(0, BigInteger.Abs(divisor) - 1);
        return left.Expect(Sort.Number).IsConstant ? Modulo(left.Number, divisor)
            : range.Contains(left.Range) ? left
            : new(Op.Remainder, Sort.Number, [left, right], range);
    }

    public static Term BitAnd(Term left, Term right) => Bitwise(Op.BitAnd, left, right, (a, b) => a & b);

    public static Term BitOr(Term left, Term right) => Bitwise(Op.BitOr, left, right, (a, b) => a | b);

    public static Term BitXor(Term left, Term right) => Bitwise(Op.BitXor, left, right, (a, b) => a ^ b);

    public Term IsWithin(Interval range) =>
        (range.Min is { } min ? this >= min : True) & (range.Max is { } max ? this <= max : True);

    /// <summary>The nearest number in a closed range.</summary>
    public Term Clamp(Interval range) => Narrowed(If(this < range.Min!.Value, range.Min.Value, If(this > range.Max!.Value, range.Max.Value, this)), range);

    /// <summary>The number in a closed range that is congruent to this one modulo the range's size: C#'s unchecked overflow.</summary>
    public Term Wrap(Interval range)
    {
        BigInteger min = range.Min!.Value, max = range.Max!.Value, size = max - min + 1;

        // One step either way keeps sums and differences linear, which the solver decides far faster than a remainder.
        return new Interval(min - size, max + size).Contains(Range)
            ? Narrowed(If(this > max, this - size, If(this < min, this + size, this)), range)
            : Remainder(this - min, size) + min;
    }

    // The caller's case split shows a tighter range than the hull of the branches.
    private static Term Narrowed(Term term, Interval range) =>
        term.Op == Op.If && !range.Contains(term.Range) ? new(Op.If, Sort.Number, [.. term.Arguments], range) : term;

    private static BigInteger Modulo(BigInteger value, BigInteger divisor) =>
        value % divisor is { Sign: < 0 } negative ? negative + BigInteger.Abs(divisor) : value % divisor;

    private static Term Bitwise(Op op, Term left, Term right, Func<BigInteger, BigInteger, BigInteger> compute) =>
        left.Expect(Sort.Number).IsConstant & right.Expect(Sort.Number).IsConstant
            ? compute(left.Number, right.Number)
            : new Term(op, Sort.Number, [left, right], left.Range.Hull(right.Range).WholeBits());
}
