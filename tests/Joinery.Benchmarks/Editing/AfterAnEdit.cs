using BenchmarkDotNet.Attributes;
using Joinery.Analyzer.Caching;
using Joinery.Analyzer.Settings;
using Joinery.Benchmarks.Proofs;
using Joinery.Prover.Solving;
using Microsoft.CodeAnalysis;

namespace Joinery.Benchmarks.Editing;

/// <summary>What a verdict costs in a new compilation, where nothing is bound yet.</summary>
public class AfterAnEdit
{
    private readonly VerdictCache cache = new();
    private Compilation compilation;

    [Params("records/PeriodGrouped", "tables/AlbumsUpdateWins", "operations/CoursewareLocked")]
    public string Model { get; set; }

    [GlobalSetup]
    public void ProveOnce()
    {
        compilation = Source.Compile(Source.OfCase(Model));
        Cached();
    }

    [Benchmark(Baseline = true)]
    public int Proved() => Ask(new());

    [Benchmark]
    public int Cached() => Ask(cache);

    internal static INamedTypeSymbol Record(Compilation model) => model.GetSymbolsWithName(_ => true, SymbolFilter.Type).OfType<INamedTypeSymbol>()
        .Single(type => type.GetAttributes().Any(attribute => attribute.AttributeClass.Name == "ReplicatedAttribute"));

    private int Ask(VerdictCache verdicts)
    {
        var edited = compilation.Clone();
        return new CachedProof(verdicts, TestSolver.Instance, "").Run(Record(edited), edited, ProofSettings.Default, CancellationToken.None).Count;
    }
}
