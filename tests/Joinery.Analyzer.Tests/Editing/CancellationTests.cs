using Joinery.Analyzer.Caching;
using Joinery.Analyzer.Models;
using Joinery.Analyzer.Settings;
using Joinery.Analyzer.Tests.Harness;
using Joinery.Prover;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Tests.Editing;

public class CancellationTests
{
    private static readonly Term Unknown = Term.Apply(new("x", Sort.Number));

    [Fact]
    public void A_cancelled_proof_asks_nothing_more_and_is_not_kept()
    {
        var (project, cache, queries) = (UserProject.Of(CacheTests.Mark), new VerdictCache(), 0);
        using var cancellation = new CancellationTokenSource();
        var solver = new ScriptedSolver((query, _) =>
        {
            queries++;
            var answer = RememberingSolver.Instance.Check(query, CancellationToken.None);
            cancellation.Cancel();

            // The prover's own thread is the one that must notice.
            Assert.ThrowsAny<OperationCanceledException>(() => Unknown + Unknown * 3);
            return answer;
        });

        Assert.ThrowsAny<OperationCanceledException>(() => new CachedProof(cache, solver, "").Run(project.Type("Mark"), project.Compilation, ProofSettings.Default, cancellation.Token));
        Assert.Equal((1, 0), (queries, cache.Count));
    }

    [Fact]
    public void The_translator_stops()
    {
        var project = UserProject.Of(CacheTests.Mark);
        using var cancellation = new CancellationTokenSource();
        var lattice = new ModelReader(project.Compilation, cancellation.Token).Lattice(project.Type("Mark"));
        var value = Unknowns.Unbounded("a").Of(lattice.Shape);
        lattice.Merge.Invoke(value, value);

        cancellation.Cancel();

        Assert.ThrowsAny<OperationCanceledException>(() => lattice.Merge.Invoke(value, value));
    }

    [Fact]
    public void A_type_that_is_being_initialized_is_left_to_finish()
    {
        Assert.NotNull(Interruption.Watching(() => Late.Sum, new(canceled: true)));
        Assert.ThrowsAny<OperationCanceledException>(() => Interruption.Watching(() => Late.Sum * 5, new(canceled: true)));
        Assert.NotNull(Late.Sum * 5);
    }

    private static class Late
    {
        static Late() => Sum = Term.Apply(new("y", Sort.Number)) + 1;

        public static Term Sum { get; }
    }
}
