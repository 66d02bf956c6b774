using BenchmarkDotNet.Attributes;
using Checking;
using Joinery.Testing;

namespace Joinery.Benchmarks.Checking;

/// <summary>Ten histories of three real replicas, checked for causal convergence.</summary>
public class HistoryChecking
{
    private const int Histories = 10;

    private List<History<string, string>> histories;

    [Params(16, 24, 32)]
    public int Calls { get; set; }

    [GlobalSetup]
    public void Record() => histories = [.. Enumerable.Range(0, Histories).Select(seed => new FaultyNetwork(seed, (replica, changes) => replica.Apply(changes)).Record(Calls))];

    [Benchmark(OperationsPerInvoke = Histories)]
    public void CausalConvergence() => histories.ForEach(history => FaultyNetwork.Specification.Verify(history, Criterion.CausalConvergence));
}
