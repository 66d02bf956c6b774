using System.Collections.Concurrent;
using Joinery.Prover.Policies;
using Joinery.Prover.Proofs;
using Joinery.Prover.Solving;
using Joinery.Prover.Terms;
using Joinery.Prover.Tests.Solving;

namespace Joinery.Prover.Tests.Proofs;

public class InquiryTests
{
    private const int Claims = 9;

    private static readonly Term X = Formulas.Number("x");

    public static TheoryData<int> Positions => [.. Enumerable.Range(0, Claims)];

    [Theory]
    [MemberData(nameof(Positions))]
    public void One_false_claim_among_true_ones_is_found_wherever_it_stands(int wrong)
    {
        Assert.Equal(Enumerable.Range(0, Claims).Select(claim => claim != wrong), With(new Unsteady(wrong)).ProvesEach(AllBut(wrong, [])));
        Assert.False(With(new Unsteady(wrong)).ProvesAll(AllBut(wrong, [])));
    }

    [Fact]
    public void True_claims_are_all_proved() => Assert.True(With(new Unsteady(0)).ProvesAll(AllBut(wrong: -1, [])));

    [Fact]
    public void What_is_built_and_asked_depends_neither_on_the_workers_nor_on_their_speed()
    {
        var runs = Enumerable.Range(1, 6).Select(workers =>
        {
            var (solver, built) = (new Unsteady(seed: workers), new List<string>());
            With(solver, workers).ProvesAll(AllBut(wrong: 1, built));
            Assert.Equal(built.Count, solver.Asked.Count);
            return string.Join(' ', built);
        }).ToList();

        Assert.DoesNotContain($"{Claims - 1}.0", Assert.Single(runs.Distinct()), StringComparison.Ordinal);
    }

    [Fact]
    public void A_failure_on_another_thread_proves_nothing_and_reaches_the_caller()
    {
        var unavailable = new Unsteady(0) { Spoil = _ => throw new SolverUnavailableException("none") };
        var broken = new Unsteady(0) { Spoil = answer => answer with { Result = Satisfiability.Unsatisfiable, Failure = "it died" } };

        Assert.Throws<SolverUnavailableException>(() => With(unavailable).ProvesAll(AllBut(wrong: -1, [])));
        Assert.Equal("it died", Assert.Throws<Prover.Proofs.SolverFailedException>(() => With(broken).ProvesEach(AllBut(wrong: -1, []))).Message);
    }

    [Fact]
    public void A_goal_needs_no_query_only_if_every_part_of_it_is_a_hypothesis()
    {
        var solver = new Unsteady(0);
        var reasoner = new Reasoner(With(solver), Formulas.Budget);

        Assert.True(reasoner.Proves(new Theory(), [(X > 0) & (X > 5), X < 9], (X > 0) & (X < 9)));
        Assert.Empty(solver.Asked);
        Assert.False(reasoner.Proves(new Theory(), [(X > 0) & (X > 5), (X < 9) | (X > 20)], (X > 0) & (X < 9)));
    }

    [Fact]
    public void What_the_near_rings_miss_the_others_prove()
    {
        var (theory, reasoner) = (new Theory(), new Reasoner(With(TestSolver.Instance), Formulas.Budget));
        var positive = Enumerable.Range(0, 5).Aggregate((Func<Term[], Term>)(point => point[0] > 0), (inner, _) => theory.Define("link", 1, inner));
        bool Proves(Term given, Rings rings) => reasoner.Proves(reasoner.Tries(theory, [given], positive([X]), rings: rings));

        Assert.Equal([false, true, true, false], [Proves(X > 0, Rings.Bare | Rings.Near), Proves(X > 0, Rings.Widest), Proves(X > 0, Rings.All), Proves(X >= 0, Rings.All)]);
    }

    private static Inquiry With(ISolver solver, int workers = 3) => new(solver, new(), meter: null, CancellationToken.None) { Workers = workers };

    // Each claim has up to three tries, of which only the last can succeed.
    private static IEnumerable<IEnumerable<Try>> AllBut(int wrong, List<string> built) => Enumerable.Range(0, Claims).Select(claim =>
        Enumerable.Range(0, 1 + (claim % 3)).Select(attempt =>
        {
            built.Add($"{claim}.{attempt}");
            return new Try(new([X > claim, attempt == claim % 3 && claim != wrong ? X < 0 : X > -attempt], Formulas.Budget));
        }));

    /// <summary>The real solver, with answers that overtake each other.</summary>
    private sealed class Unsteady(int seed) : ISolver
    {
        public ConcurrentQueue<Query> Asked { get; } = [];

        public Func<Answer, Answer> Spoil { get; init; } = answer => answer;

        public Answer Check(Query query, CancellationToken cancellation)
        {
            Asked.Enqueue(query);
            Thread.Sleep((seed + Asked.Count) * 5 % 7);
            return Spoil(TestSolver.Instance.Check(query, cancellation));
        }
    }
}
