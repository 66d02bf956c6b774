using Joinery.Prover.Solving;
using Joinery.Prover.Terms;
using static Joinery.Prover.Terms.Term;
using static Joinery.Prover.Tests.Solving.Formulas;

namespace Joinery.Prover.Tests.Solving;

public class BitOperatorTests
{
    private static readonly Term A = Number("a", Int64s), B = Number("b", Int64s), C = Number("c", Int64s);

    private static readonly Dictionary<string, Term> Laws = new()
    {
        ["or is associative"] = BitOr(BitOr(A, B), C).Is(BitOr(A, BitOr(B, C))),
        ["or is commutative"] = BitOr(A, B).Is(BitOr(B, A)),
        ["and is idempotent"] = BitAnd(A, A).Is(A),
        ["absorption"] = BitOr(A, BitAnd(A, B)).Is(A),
        ["distribution"] = BitAnd(A, BitOr(B, C)).Is(BitOr(BitAnd(A, B), BitAnd(A, C))),
        ["the two subset tests agree"] = BitOr(A, B).Is(B).Is(BitAnd(A, B).Is(A)),
        ["subset by complement"] = BitAnd(A, -1 - B).Is(0).Is(BitOr(A, B).Is(B)),
        ["xor undoes itself"] = BitXor(BitXor(A, B), B).Is(A),
        ["or keeps a flag"] = BitAnd(A, 4).Is(4).Implies(BitAnd(BitOr(A, B), 4).Is(4)),
        ["or keeps the sign"] = ((A >= 0) & (B >= 0)).Implies(BitOr(A, B) >= A),
    };

    public static TheoryData<string> LawNames => [.. Laws.Keys];

    [Theory]
    [MemberData(nameof(LawNames))]
    public void Laws_hold_on_64_bits(string law) => Assert.Equal(Satisfiability.Unsatisfiable, Check(new Query([!Laws[law]], Budget: 500_000)).Result);

    [Theory]
    [MemberData(nameof(LawNames))]
    public void Laws_hold_beside_an_unbounded_number(string law) =>
        Assert.Equal(Satisfiability.Unsatisfiable, Check(!Laws[law], A + B + C <= Number("total")).Result);

    [Fact]
    public void A_false_law_gets_a_model_that_replays()
    {
        var broken = !BitXor(A, A + 1).Is(1) & (A < -5);

        Assert.True(new Interpreter(Check(broken).Model).Holds(broken));
    }

    [Fact]
    public void Sums_beside_bit_operators_do_not_overflow() => AssertProved(BitOr(A, B) + 1 > BitOr(B, A));

    [Fact]
    public void Bit_operators_work_on_functions_under_quantifiers()
    {
        var (f, g, merged) = (Function("f", new(0, 200)), Function("g", new(0, 200)), Function("merged", Int32s));

        AssertProved(Forall(1, x => merged(x[0]).Is(BitOr(f(x[0]), g(x[0])))).Implies(merged(Number("key")) >= f(Number("key"))));
    }

    [Fact]
    public void A_function_may_take_bit_vectors()
    {
        var f = Function("f");

        AssertProved(f(BitOr(A, B)).Is(f(BitOr(B, A))));
        AssertProved(A.Is(-4).Implies(f(BitOr(A, 1)).Is(f(-3))));
    }

    [Fact]
    public void Numbers_keep_their_values_between_bit_vectors_and_integers()
    {
        var (total, small) = (Number("total"), Number("small", new(-8, 7)));

        AssertProved((total.Is(BitOr(small, small + 1)) & small.Is(-4)).Implies(total.Is(-3)));
        AssertProved((total > 7).Implies(BitAnd(total.Clamp(new(-8, 7)), small) >= 0));
    }

    [Fact]
    public void Masks_are_exact_on_unbounded_numbers()
    {
        var x = Number("x");

        AssertProved((BitAnd(x, 12) + BitAnd(x, ~12)).Is(x));
        AssertProved(BitAnd(x, 1).Is(Remainder(x, 2)));
    }

    [Fact]
    public void Unbounded_operands_are_never_cut_to_a_width()
    {
        var (x, y) = (Number("x"), Number("y"));

        Assert.Equal(Satisfiability.Satisfiable, Check(BitOr(x, y) > Of(System.Numerics.BigInteger.One << 200)).Result);
    }
}
