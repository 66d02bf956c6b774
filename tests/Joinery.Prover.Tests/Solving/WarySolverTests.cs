using Joinery.Prover.Solving;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Tests.Solving;

public class WarySolverTests
{
    private static readonly Query Any = new([Term.True], Budget: 1000);

    [Fact]
    public void A_solver_that_keeps_failing_is_left_alone()
    {
        var scripted = new Scripted("hung", "hung", null);
        var solver = new WarySolver(scripted);

        var failures = Enumerable.Range(0, 5).Select(_ => solver.Check(Any, CancellationToken.None).Failure).ToList();

        Assert.Equal(["hung", "hung", "hung", "hung", "hung"], failures);
        Assert.Equal(2, scripted.Asked);
    }

    [Fact]
    public void One_failure_does_not_spoil_later_queries()
    {
        var solver = new WarySolver(new Scripted("killed", null, "killed", null));

        Assert.Equal(["killed", null, "killed", null], Enumerable.Range(0, 4).Select(_ => solver.Check(Any, CancellationToken.None).Failure));
    }

    private sealed class Scripted(params string[] failures) : ISolver
    {
        public int Asked { get; private set; }

        public Answer Check(Query query, CancellationToken cancellation) =>
            new(Satisfiability.Unknown, new Dictionary<Symbol, System.Numerics.BigInteger>(), failures[Asked++]);
    }
}
