using System.Diagnostics;
using Joinery.Analyzer;
using Joinery.Analyzer.Caching;
using Joinery.Benchmarks.Builds;
using Joinery.Benchmarks.Proofs;
using Joinery.Generator;
using Joinery.Prover.Solving;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Joinery.Benchmarks.Editing;

/// <summary>What an editor does again when a class is changed beside 100 replicated types.</summary>
internal sealed class UnrelatedEdit : ISolver
{
    private const int Records = 100;

    private readonly VerdictCache cache = new();
    private readonly ISolver solver = ProcessSolver.Shared(TestSolver.Options).NewSession(TestSolver.Options.Timeout);
    private GeneratorDriver driver = CSharpGeneratorDriver.Create([new JoineryGenerator().AsSourceGenerator()], driverOptions: new(default, trackIncrementalGeneratorSteps: true));
    private int queries;

    public static IEnumerable<Score> Scores()
    {
        var (before, after) = (CSharpSyntaxTree.ParseText("class Other { int Size => 1; }"), CSharpSyntaxTree.ParseText("class Other { int Size => 2; }"));
        var written = Source.Parse(SyntheticModel.Files(Records, namesPerShape: 5).Values).AddSyntaxTrees(before);
        var editor = new UnrelatedEdit();
        var (first, second) = (editor.Analyze(written), editor.Analyze(written.ReplaceSyntaxTree(before, after)));
        yield return new("An unrelated edit beside 100 types: solver queries", $"{second.Queries:N0} (at first {first.Queries:N0})", "none", second.Queries == 0);
        yield return new("An unrelated edit beside 100 types: regenerated files", $"{second.Files:N0} (at first {first.Files:N0})", "none", second.Files == 0);
        yield return new("An unrelated edit beside 100 types: all verdicts again", $"{second.Seconds:0.0} s (at first {first.Seconds:0.0} s)");
    }

    public Answer Check(Query query, CancellationToken cancellation)
    {
        Interlocked.Increment(ref queries);
        return solver.Check(query, cancellation);
    }

    private (int Queries, int Files, double Seconds) Analyze(Compilation written)
    {
        queries = 0;
        var watch = Stopwatch.StartNew();
        driver = driver.RunGeneratorsAndUpdateCompilation(written, out var compilation, out var mistakes);
        var found = compilation.WithAnalyzers([new ProofAnalyzer(cache, _ => this)]).GetAnalyzerDiagnosticsAsync().GetAwaiter().GetResult().AddRange(mistakes);
        if (found.Length != Records || found.Any(diagnostic => diagnostic.Id != "JOIN400"))
        {
            throw new InvalidOperationException($"Not every type was proved:\n{string.Join('\n', found.Where(diagnostic => diagnostic.Id != "JOIN400"))}");
        }

        var outputs = driver.GetRunResult().Results.Single().TrackedOutputSteps.Values.SelectMany(steps => steps).SelectMany(step => step.Outputs);
        return (queries, outputs.Count(output => output.Reason != IncrementalStepRunReason.Cached), watch.Elapsed.TotalSeconds);
    }
}
