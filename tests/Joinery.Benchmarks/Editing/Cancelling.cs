using BenchmarkDotNet.Attributes;
using Joinery.Analyzer;
using Joinery.Benchmarks.Proofs;
using Joinery.Prover.Solving;
using Microsoft.CodeAnalysis;

namespace Joinery.Benchmarks.Editing;

/// <summary>The time from a cancellation until the work has thrown, by when a busy solver has been killed.</summary>
[MaxColumn]
[IterationCount(30)]
[Outliers(Perfolizer.Mathematics.OutlierDetection.OutlierMode.DontRemove)]
public class Cancelling : IDisposable
{
    private readonly Random random = new(1);
    private readonly Compilation compilation = Source.Compile(Source.OfCase("tables/ThreeLevels"));
    private CancellationTokenSource cancellation;
    private Task work;

    /// <summary>One endless query, or a whole proof at a random point.</summary>
    [Params("query", "proof")]
    public string Work { get; set; }

    [IterationSetup]
    public void Start()
    {
        cancellation?.Dispose();
        cancellation = new();
        var token = cancellation.Token;
        TestSolver.Instance.Check(Pigeonhole.Query with { Budget = 1 }, token);
        work = Task.Run(() =>
        {
            while (true)
            {
                token.ThrowIfCancellationRequested();
                if (Work == "query")
                {
                    TestSolver.Instance.Check(Pigeonhole.Query, token);
                }
                else
                {
                    var edited = compilation.Clone();
                    new TypeProof(AfterAnEdit.Record(edited), edited, TestSolver.Instance, token).Run();
                }
            }
        });
        Thread.Sleep(random.Next(20, 800));
    }

    [Benchmark]
    public int Cancel()
    {
        cancellation.Cancel();
        return Task.WaitAny(work);
    }

    public void Dispose()
    {
        cancellation?.Dispose();
        GC.SuppressFinalize(this);
    }
}
