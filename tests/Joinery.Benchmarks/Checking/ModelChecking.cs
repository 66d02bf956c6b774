using BenchmarkDotNet.Attributes;
using Checking;
using Joinery.Testing;

namespace Joinery.Benchmarks.Checking;

/// <summary>Whole checks, from making the replica to the verdict. A wrong verdict fails the benchmark.</summary>
public class ModelChecking
{
    [Benchmark]
    public long Photo() => Chapar.Photo().Verify().States;

    [Benchmark]
    public long LostRing() => Chapar.LostRing().Verify().States;

    [Benchmark]
    public long LinkedList() => Chapar.LinkedList().Verify().States;

    [Benchmark]
    public long LinkedListOfSixCells() => Chapar.LinkedList(cells: 6).Verify().States;

    [Benchmark]
    public long ThreeWritersOfTwoCommits() => Enumerable.Range(1, 3)
        .Aggregate(ModelChecker.From(new Board.Replica(new(0, 0, Recent<int>.Empty))), (checker, writer) => checker.Node($"W{writer}", replica =>
        {
            replica.Update(board => board with { X = writer });
            replica.Update(board => board with { Last = board.Last.Push(board.X) });
        }))
        .Verify().States;

    [Benchmark]
    public long RandomRuns() => RandomExplorer.From(new Heap.Replica(Heap.Empty)).Verify().States;
}
