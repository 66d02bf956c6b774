using Joinery.Prover.Solving;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Tests.Solving;

internal static class Formulas
{
    public const long Budget = 5_000_000;

    public static Interval Int32s => new(int.MinValue, int.MaxValue);

    public static Interval Int64s => new(long.MinValue, long.MaxValue);

    public static Query Trivial => new([Number("x") > 3], Budget);

    public static Query Endless => Pigeonhole.Query;

    public static Term Number(string name, Interval range = default) => Term.Apply(new(name, Sort.Number, range));

    public static Func<Term, Term> Function(string name, Interval range = default) => x => Term.Apply(new(name, Sort.Number, range), x);

    public static Answer Check(params Term[] assertions) => Check(new Query(assertions, Budget, WantsModel: true));

    public static Answer Check(Query query)
    {
        var answer = TestSolver.Instance.Check(query, CancellationToken.None);
        Assert.Null(answer.Failure);
        return answer;
    }

    public static void AssertProved(Term claim) => Assert.Equal(Satisfiability.Unsatisfiable, Check(!claim).Result);
}
