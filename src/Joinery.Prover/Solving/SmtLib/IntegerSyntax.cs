using System.Numerics;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Solving.SmtLib;

/// <summary>Numbers as mathematical integers. A bit operator on two unknowns is an unknown function; all else is exact.</summary>
internal sealed class IntegerSyntax : NumberSyntax
{
    public static IntegerSyntax Instance { get; } = new();

    public override string SortName => "Int";

    public override Interval Capacity => Interval.Any;

    /// <summary>The name of the unknown function that stands for a bit operator, if the term needs one.</summary>
    public static string? StandIn(Term term) =>
        term.Op is Op.BitAnd or Op.BitOr or Op.BitXor && !term.Arguments.Any(operand => operand.IsConstant) ? $"any{term.Op}" : null;

    public override string Literal(BigInteger value) => value.Sign < 0 ? $"(- {Digits(-value)})" : Digits(value);

    public override string AtMost(string left, string right) => $"(<= {left} {right})";

    public override string Operation(Term term, string left, string right) => term.Op switch
    {
        Op.Add => $"(+ {left} {right})",
        Op.Multiply => $"(* {left} {right})",
        Op.Divide => $"(div {left} {right})",
        Op.Remainder => $"(mod {left} {right})",
        _ when term.Arguments[0].IsConstant => WithMask(term.Op, right, term.Arguments[0].Number),
        _ when term.Arguments[1].IsConstant => WithMask(term.Op, left, term.Arguments[1].Number),
        _ => $"({StandIn(term)} {left} {right})",
    };

    public override string Convert(string number, NumberSyntax from) => from is BitVectorSyntax bits
        ? $"(- (bv2int {number}) (ite (bvslt {number} {bits.Literal(0)}) {Digits(bits.Modulus)} 0))"
        : number;

    private string WithMask(Op op, string number, BigInteger mask) => op switch
    {
        Op.BitAnd => Masked(number, mask),
        Op.BitOr => $"(+ {Masked(number, ~mask)} {Literal(mask)})",
        _ => $"(- (+ {number} {Literal(mask)}) (* 2 {Masked(number, mask)}))",
    };

    // Each run of ones in the mask is the difference of two remainders, which keeps the term linear.
    private static string Masked(string number, BigInteger mask)
    {
        var parts = new List<string> { "0", mask.Sign < 0 ? number : "0" };
        for (var weight = new BigInteger(2); !mask.IsZero && mask != BigInteger.MinusOne; mask >>= 1, weight <<= 1)
        {
            if (mask.IsEven != (mask >> 1).IsEven)
            {
                var below = $"(mod {number} {Digits(weight)})";
                parts.Add(mask.IsEven ? $"(- {below})" : below);
            }
        }

        return $"(+ {string.Join(" ", parts)})";
    }
}
