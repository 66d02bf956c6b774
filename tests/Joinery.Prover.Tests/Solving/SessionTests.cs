using Joinery.Prover.Solving;
using static Joinery.Prover.Tests.Solving.Formulas;

namespace Joinery.Prover.Tests.Solving;

public class SessionTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [LinuxFact]
    public void Only_a_query_that_differs_in_more_than_names_is_sent_again()
    {
        using var fake = FakeSolver.Answering("echo >> \"$0.count\"; echo unsat");
        using var solver = new ProcessSolver(new(null, fake.Path, Patience));
        var session = solver.NewSession(Patience);
        Query[] nearTwins =
        [
            Trivial,
            Trivial with { Budget = Budget + 1 },
            Trivial with { WantsModel = true },
            Trivial with { Instantiation = Instantiation.Models },
            new([Number("x") > 4], Budget),
            new([Number("x", Int32s) > 3], Budget),
            new([Number("x") > 3, Number("x") < 9], Budget),
            new([Number("x") > 3, Number("y") < 9], Budget),
        ];

        Assert.All([.. nearTwins, .. nearTwins, new([Number("other") > 3], Budget)], (Query query) => Assert.Null(session.Check(query, CancellationToken.None).Failure));

        Assert.Equal(nearTwins.Length, File.ReadAllLines(fake.Path + ".count").Length);
    }

    [Fact]
    public void A_shared_model_is_of_the_symbols_of_each_query()
    {
        var session = ProcessSolver.Shared(TestSolver.Options).NewSession(Patience);
        foreach (var (first, second) in new[] { (Number("a"), Number("b")), (Number("b"), Number("a")), (Number("c"), Number("d")) })
        {
            var model = session.Check(new([(first + 1).Is(3), (second + 1).Is(8)], Budget, WantsModel: true), CancellationToken.None).Model;

            Assert.Equal((2, 2, 7), (model.Count, (int)model[first.Symbol], (int)model[second.Symbol]));
        }
    }

    [LinuxFact]
    public void A_failure_is_not_remembered()
    {
        using var fake = FakeSolver.Answering("if [ -e \"$0.failed\" ]; then echo sat; else : > \"$0.failed\"; exit 1; fi");
        using var solver = new ProcessSolver(new(null, fake.Path, Patience));
        var session = solver.NewSession(Patience);

        Assert.NotNull(session.Check(Trivial, CancellationToken.None).Failure);
        Assert.Equal(Satisfiability.Satisfiable, session.Check(Trivial, CancellationToken.None).Result);
    }
}
