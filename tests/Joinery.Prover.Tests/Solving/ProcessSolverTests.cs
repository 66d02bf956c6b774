using System.Diagnostics;
using Joinery.Prover.Solving;
using Joinery.Prover.Solving.Processes;
using static Joinery.Prover.Tests.Solving.Formulas;
using static Joinery.Prover.Tests.Solving.RunningProcesses;

namespace Joinery.Prover.Tests.Solving;

public class ProcessSolverTests
{
    [LinuxTheory]
    [InlineData("echo '(error \"unknown constant\")'; echo unsat", "unknown constant")]
    [InlineData("echo unsat; echo unsat", "replied 'unsat unsat'")]
    [InlineData(":", "replied ''")]
    [InlineData("echo unsat; exit 0", "exited with code 0")]
    [InlineData("echo 'out of memory' >&2; exit 101", "exited with code 101 (out of memory)")]
    [InlineData("kill -9 $$", "exited with code 137")]
    [InlineData("exec yes unsat", "would not stop printing")]
    [InlineData("echo sat", "replied '((s0 oops))'")]
    public void A_solver_that_misbehaves_gives_no_verdict_and_is_ended(string reply, string failure)
    {
        using var fake = FakeSolver.Answering(reply, model: "echo '((s0 oops))'");
        using var solver = Using(fake);

        var answer = solver.Check(Trivial with { WantsModel = true }, CancellationToken.None);

        Assert.Equal(Satisfiability.Unknown, answer.Result);
        Assert.Contains(failure, answer.Failure);
        Assert.False(IsRunning(Assert.Single(fake.Started)));
    }

    [LinuxFact]
    public async Task A_prepared_child_starts_with_no_query_and_answers_the_first()
    {
        using var fake = FakeSolver.Answering("echo unsat");
        using var solver = Using(fake);

        solver.Prepare(CancellationToken.None);
        solver.Prepare(CancellationToken.None);
        await Eventually(() => fake.Started.Length > 0);

        Assert.Equal(Satisfiability.Unsatisfiable, solver.Check(Trivial, CancellationToken.None).Result);
        Assert.Single(fake.Started);
    }

    [LinuxFact]
    public void A_failure_to_prepare_is_reported_by_the_first_query()
    {
        using var fake = new FakeSolver("exit 7");
        using var solver = Using(fake);

        solver.Prepare(CancellationToken.None);

        Assert.Contains("exited with code 7", Assert.Throws<SolverUnavailableException>(() => solver.Check(Trivial, CancellationToken.None)).Message);
    }

    [LinuxFact]
    public async Task Cancellation_ends_a_child_that_hangs_while_it_is_prepared()
    {
        using var fake = new FakeSolver("exec sleep 100");
        using var solver = Using(fake);
        using var cancellation = new CancellationTokenSource();
        solver.Prepare(cancellation.Token);
        await Eventually(() => fake.Started.Length > 0);

        await cancellation.CancelAsync();

        await Eventually(() => !fake.Started.Any(IsRunning));
    }

    [LinuxFact]
    public async Task A_hung_solver_is_killed_with_its_descendants()
    {
        using var fake = FakeSolver.Answering("sleep 100 & echo $! >> \"$0.started\"; wait");
        using var solver = Using(fake, seconds: 2);

        var answer = solver.Check(Trivial, CancellationToken.None);

        Assert.Equal((Satisfiability.Unknown, "the solver gave no answer in 2 s"), (answer.Result, answer.Failure));
        Assert.Equal(2, fake.Started.Length);
        await Eventually(() => !fake.Started.Any(IsRunning));
    }

    [LinuxFact]
    public async Task Cancellation_kills_the_query_and_the_next_one_gets_a_new_child()
    {
        using var fake = FakeSolver.RealZ3();
        using var solver = Using(fake);
        using var cancellation = new CancellationTokenSource();
        var query = Task.Run(() => solver.Check(Endless, cancellation.Token));
        await Eventually(() => fake.Started is [var child] && Ticks(child) > 20);

        await cancellation.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => query);
        Assert.False(IsRunning(fake.Started[0]));
        Assert.Equal(Satisfiability.Satisfiable, solver.Check(Trivial, CancellationToken.None).Result);
    }

    [LinuxFact]
    public async Task Disposal_ends_a_running_query()
    {
        using var fake = FakeSolver.Answering("exec sleep 100");
        var solver = Using(fake);
        var query = Task.Run(() => solver.Check(Trivial, CancellationToken.None));
        await Eventually(() => fake.HasBeenAsked);

        solver.Dispose();

        Assert.Equal("the solver was shut down", (await query).Failure);
        Assert.Throws<ObjectDisposedException>(() => solver.Check(Trivial, CancellationToken.None));
    }

    [LinuxFact]
    public async Task A_child_is_reused_and_replaced_if_it_dies_while_idle()
    {
        using var fake = FakeSolver.RealZ3();
        using var solver = Using(fake);
        solver.Check(Trivial, CancellationToken.None);
        solver.Check(Trivial, CancellationToken.None);
        var child = Assert.Single(fake.Started);

        Process.GetProcessById(child).Kill();
        await Eventually(() => !IsRunning(child));

        Assert.Equal(Satisfiability.Satisfiable, solver.Check(Trivial, CancellationToken.None).Result);
    }

    [LinuxFact]
    public async Task An_idle_child_is_ended()
    {
        using var fake = FakeSolver.RealZ3();
        using var pool = new SolverPool(new(TestSolver.Options with { Z3Path = fake.Path }), idleLimit: TimeSpan.FromMilliseconds(50));

        Assert.True(pool.Use(child => child.IsAlive, CancellationToken.None));

        await Eventually(() => !IsRunning(Assert.Single(fake.Started)));
    }

    [Fact]
    public void Concurrent_queries_get_their_own_answers() => Parallel.For(0, 24, new() { MaxDegreeOfParallelism = 6 }, i =>
        Assert.Equal(i, Assert.Single(Check((Number("x") * 2).Is(2 * i)).Model).Value));

    [Fact]
    public void An_answer_does_not_depend_on_earlier_queries()
    {
        var query = new Query([.. Endless.Assertions.Take(40), Number("p0", new(1, 24)) + Number("y") > 7], Budget, WantsModel: true);
        using var solver = new ProcessSolver(TestSolver.Options);
        var first = solver.Check(query, CancellationToken.None);

        solver.Check(Endless with { Budget = 50_000, Instantiation = Instantiation.Models }, CancellationToken.None);

        Assert.NotEmpty(first.Model);
        Assert.Equal(first.Model, solver.Check(query, CancellationToken.None).Model);
    }

    private static ProcessSolver Using(FakeSolver fake, int seconds = 60) => new(new(TestSolver.BundledPath, fake.Path, TimeSpan.FromSeconds(seconds)));
}
