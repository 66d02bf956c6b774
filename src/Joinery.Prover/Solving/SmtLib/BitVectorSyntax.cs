using System.Numerics;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Solving.SmtLib;

/// <summary>Numbers as signed bit-vectors, which is exact when every operand and result fits.</summary>
internal sealed class BitVectorSyntax(int width) : NumberSyntax
{
    public BigInteger Modulus { get; } = BigInteger.One << width;

    public override string SortName { get; } = $"(_ BitVec {Digits(width)})";

    public override Interval Capacity => new(-Modulus / 2, (Modulus / 2) - 1);

    /// <summary>The fewest signed bits that hold a closed range.</summary>
    public static int WidthOf(Interval range)
    {
        var bits = 1;
        for (var rest = BigInteger.Max(range.Max!.Value, ~range.Min!.Value); rest.Sign > 0; rest >>= 1)
        {
            bits++;
        }

        return bits;
    }

    public override string Literal(BigInteger value) => $"(_ bv{Digits(value & (Modulus - 1))} {Digits(width)})";

    public override string AtMost(string left, string right) => $"(bvsle {left} {right})";

    public override string Operation(Term term, string left, string right) => term.Op switch
    {
        Op.Add => $"(bvadd {left} {right})",
        Op.Multiply => $"(bvmul {left} {right})",
        Op.BitAnd => $"(bvand {left} {right})",
        Op.BitOr => $"(bvor {left} {right})",
        Op.BitXor => $"(bvxor {left} {right})",
        Op.Remainder => Remainder(left, BigInteger.Abs(Divisor(term))),
        Op.Divide when Divisor(term) is { Sign: < 0 } negative => $"(bvneg {Floor(left, -negative)})",
        Op.Divide => Floor(left, Divisor(term)),
        _ => throw new ArgumentException($"{term.Op} is not an operation on numbers.", nameof(term)),
    };

    public override string Convert(string number, NumberSyntax from) => from == this ? number : $"((_ int2bv {Digits(width)}) {number})";

    public BigInteger Signed(BigInteger bits) => bits > Capacity.Max ? bits - Modulus : bits;

    private static BigInteger Divisor(Term term) => term.Arguments[1] is { IsConstant: true, Number: { IsZero: false } divisor }
        ? divisor
        : throw new ArgumentException("Bit-vectors divide only by constants other than zero.", nameof(term));

    // bvsmod takes the divisor's sign, so a positive divisor makes it Euclidean.
    private string Remainder(string number, BigInteger divisor) =>
        divisor.IsPowerOfTwo ? $"(bvand {number} {Literal(divisor - 1)})" : $"(bvsmod {number} {Literal(divisor)})";

    // Dividing the complement of a negative number, and complementing the result, rounds down.
    private string Floor(string number, BigInteger divisor) => divisor.IsPowerOfTwo
        ? $"(bvashr {number} {Literal(WidthOf(new(0, divisor - 1)) - 1)})"
        : $"(ite (bvslt {number} {Literal(0)}) (bvnot (bvudiv (bvnot {number}) {Literal(divisor)})) (bvudiv {number} {Literal(divisor)}))";
}
