using System.Numerics;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Tests.Terms;

/// <summary>Builds random terms together with their values, which plain arithmetic computes at one random point.</summary>
internal sealed class RandomTerms
{
    private static readonly Interval[] Closed =
        [new(0, 1), new(0, 255), new(-128, 127), new(-3, 40), new(5, 9), new(-9, -2), new(int.MinValue, int.MaxValue), new(0, ulong.MaxValue)];

    private static readonly Interval[] Open = [Interval.Any, new(0, null), new(null, -1)];

    private static readonly long[] Constants = [0, 1, -1, 2, -2, 3, 5, -7, 8, 12, 127, 128, -128, -129, 255, 256, int.MinValue, long.MaxValue];

    private readonly Random random;
    private readonly bool bounded;

    /// <param name="seed">Fixes everything.</param>
    /// <param name="bounded">Whether every number has a closed range.</param>
    public RandomTerms(int seed, bool bounded)
    {
        (random, this.bounded) = (new(seed), bounded);
        for (var i = 0; i < 3; i++)
        {
            var range = Pick(bounded ? Closed : [.. Closed, .. Open]);
            var (min, max) = (range.Min ?? -(BigInteger.One << 70), range.Max ?? (BigInteger.One << 70));
            var symbol = new Symbol($"n{i}", Sort.Number, range);
            Point[symbol] = BigInteger.Clamp(Pick([min, max, min + 1, max - 1, random.Next(-20, 20), Pick(Constants)]), min, max);
            Numbers.Add((Term.Apply(symbol), Point[symbol]));
        }

        var flag = new Symbol("flag", Sort.Bool);
        Point[flag] = random.Next(2);
        Formulas.Add((Term.Apply(flag), Point[flag].IsOne));
        for (var i = 0; i < 10; i++)
        {
            Numbers.Add(NextNumber());
            Formulas.Add(NextFormula());
        }
    }

    public Dictionary<Symbol, BigInteger> Point { get; } = [];

    public List<(Term Term, BigInteger Value)> Numbers { get; } = [];

    public List<(Term Term, bool Value)> Formulas { get; } = [];

    private static BigInteger Modulo(BigInteger value, BigInteger divisor) => ((value % divisor) + BigInteger.Abs(divisor)) % divisor;

    private static (Term Term, BigInteger Value) Constant(long value) => (value, value);

    private T Pick<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    private (Term Term, BigInteger Value) Operand() => random.Next(4) == 0 ? Constant(Pick(Constants)) : Pick(Numbers);

    private (Term, BigInteger) NextNumber()
    {
        var ((a, x), (b, y), (condition, holds), range) = (Operand(), Operand(), Pick(Formulas), Pick(Closed));
        var (divisor, d) = bounded || y.IsZero ? Constant(Pick([.. Constants.Where(constant => constant != 0)])) : (b, y);
        var (min, max) = (range.Min.Value, range.Max.Value);
        return random.Next(14) switch
        {
            0 => (a + b, x + y),
            1 => (a - b, x - y),
            2 => (a * b, x * y),
            3 => (Term.Divide(a, divisor), (x - Modulo(x, d)) / d),
            4 => (Term.Remainder(a, divisor), Modulo(x, d)),
            5 => (Term.BitAnd(a, b), x & y),
            6 => (Term.BitOr(a, b), x | y),
            7 => (Term.BitXor(a, b), x ^ y),
            8 => (Term.If(condition, a, b), holds ? x : y),
            9 => (Term.Min(a, b), BigInteger.Min(x, y)),
            10 => (Term.Max(a, b), BigInteger.Max(x, y)),
            11 => (a.Clamp(range), BigInteger.Clamp(x, min, max)),
            12 => (a.Wrap(range), Modulo(x - min, max - min + 1) + min),
            _ => (condition.AsNumber(), holds ? 1 : 0),
        };
    }

    private (Term, bool) NextFormula()
    {
        var ((a, x), (b, y), (f, p), (g, q), (h, r)) = (Operand(), Operand(), Pick(Formulas), Pick(Formulas), Pick(Formulas));
        return random.Next(10) switch
        {
            0 => (a <= b, x <= y),
            1 => (a < b, x < y),
            2 => (a.Is(b), x == y),
            3 => (Term.Precedes([a, b], [b, a]), x < y),
            4 => (!f, !p),
            5 => (f & g, p && q),
            6 => (f | g, p || q),
            7 => (f.Implies(g), !p || q),
            8 => (f.Is(g), p == q),
            _ => (Term.If(f, g, h), p ? q : r),
        };
    }
}
