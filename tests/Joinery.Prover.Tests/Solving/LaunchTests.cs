using System.Diagnostics;
using Joinery.Prover.Solving;
using Joinery.Prover.Solving.Processes;
using Joinery.Prover.Solving.SmtLib;
using static Joinery.Prover.Tests.Solving.Formulas;
using static Joinery.Prover.Tests.Solving.RunningProcesses;

namespace Joinery.Prover.Tests.Solving;

public class LaunchTests
{
    [Theory]
    [InlineData("/no/such/z3", "there is no such file")]
    [InlineData("no-such-z3", "it is not on the PATH")]
    public void A_chosen_solver_that_is_missing_is_an_error_though_another_would_work(string path, string reason)
    {
        var message = Unavailable(TestSolver.Options with { Z3Path = path });

        Assert.Contains($"JoineryZ3Path '{path}': {reason}", message);
        Assert.Contains("Install Z3", message);
    }

    [LinuxTheory]
    [InlineData("printf 'usage:\\n  something else\\n' >&2; exit 2", "usage:   something else")]
    [InlineData("exec cat", "no answer")]
    public void A_program_that_is_not_a_solver_is_reported_on_one_line(string script, string reason)
    {
        using var fake = new FakeSolver(script);

        Assert.Contains(reason, Unavailable(new(null, fake.Path, TimeSpan.FromSeconds(2))));
        Assert.DoesNotContain(fake.Started, IsRunning);
    }

    [LinuxTheory]
    [InlineData(null)]
    [InlineData("/no/such/Joinery.Solver.dll")]
    [InlineData("/etc/os-release")]
    public void Without_a_working_bundled_solver_z3_on_the_path_serves(string? bundled)
    {
        using var solver = new ProcessSolver(TestSolver.Options with { BundledSolverPath = bundled, Z3Path = " " });

        Assert.Equal(4, Assert.Single(solver.Check(new([Number("x").Is(4)], Budget, WantsModel: true), CancellationToken.None).Model).Value);
    }

    [Fact]
    public void The_bundled_solver_reports_an_error_and_goes_on()
    {
        using var child = new SolverProcess(Bundled(megabytes: 2048), endsWithItsInput: true);

        Assert.StartsWith("(error", child.Exchange("(assert nonsense)\n", TestSolver.Options.Timeout, CancellationToken.None));
        child.Reset();
        Assert.Equal("sat", child.Exchange("(check-sat)\n", TestSolver.Options.Timeout, CancellationToken.None));
    }

    [Fact]
    public void The_bundled_solver_gives_up_at_its_memory_cap()
    {
        using var child = new SolverProcess(Bundled(megabytes: 50), endsWithItsInput: true);
        const string Huge = "(declare-const a (_ BitVec 4096))(declare-const b (_ BitVec 4096))(assert (= (bvmul a b) (bvudiv b a)))(check-sat-using smt)\n";
        string outcome;
        try
        {
            outcome = child.Exchange(Huge, TestSolver.Options.Timeout, CancellationToken.None);
        }
        catch (SolverFailedException failure)
        {
            outcome = failure.Message;
        }

        Assert.Matches("memory|^unknown$", outcome);
    }

    // To a child, a killed parent is a closed pipe. The package tests kill a real compiler.
    [LinuxFact]
    public async Task The_bundled_solver_ends_in_mid_query_when_its_input_closes()
    {
        var command = Bundled(megabytes: 2048);
        command.RedirectStandardInput = true;
        using var child = Process.Start(command);
        try
        {
            await child.StandardInput.WriteAsync(new SmtScript(Endless).Check + "(echo \"done\")\n");
            await Eventually(() => Ticks(child.Id) > 50);

            child.StandardInput.Close();

            await Eventually(() => child.HasExited);
        }
        finally
        {
            child.Kill();
        }
    }

    private static ProcessStartInfo Bundled(int megabytes) =>
        new(Executables.FindDotNet(), [TestSolver.BundledPath, $"-memory:{megabytes}"]) { Environment = { ["DOTNET_EnableDiagnostics"] = "0" } };

    private static string Unavailable(SolverOptions options)
    {
        using var solver = new ProcessSolver(options);
        return Assert.Throws<SolverUnavailableException>(() => solver.Check(Trivial, CancellationToken.None)).Message;
    }
}
