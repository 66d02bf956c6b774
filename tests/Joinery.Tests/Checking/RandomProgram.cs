using Joinery.Testing;

namespace Joinery.Tests.Checking;

/// <summary>Small programs for some nodes. Each instruction may add to its node's log, and may be skipped for what the log holds.</summary>
/// <typeparam name="TReplica">The replica that they use.</typeparam>
internal sealed record RandomProgram<TReplica, T>(Func<ModelChecker<TReplica, T>> Start, Func<TReplica, int, int, Task<string>> Execute, int[][] Nodes)
    where TReplica : class
{
    /// <summary>The logs that nodes can end with, and the values that can be shown or agreed on.</summary>
    public (CheckResult Result, SortedSet<string> Seen) Explore(CheckOptions options, string forbidden = null)
    {
        var seen = new SortedSet<string>(StringComparer.Ordinal);
        void See(string sight)
        {
            seen.Add(sight);
            Assert.False(sight == forbidden);
        }

        var checker = Nodes.Index().Aggregate(Start(), (nodes, node) => nodes.Node($"n{node.Index}", async replica =>
        {
            var log = "";
            foreach (var instruction in node.Item)
            {
                log += IsSkipped(instruction, log) ? "" : await Execute(replica, node.Index, Math.Abs(instruction));
            }

            See($"n{node.Index} {log}");
        }));
        return (checker.Always(value => See($"shown {ValueText.Of(value)}")).AtEnd(value => See($"end {ValueText.Of(value)}")).Check(options), seen);
    }

    public static bool IsSkipped(int instruction, string log) => instruction < 0 && !log.Contains('1', StringComparison.Ordinal);

    public override string ToString() => string.Join(" | ", Nodes.Select(node => string.Join(" ", node)));
}
