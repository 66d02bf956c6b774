using Joinery.Prover.Model;
using Joinery.Prover.Search;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Tests.Harness;

/// <summary>A counterexample in which replicas merge between their commits. A shortest run seldom does, so this one is spelled out.</summary>
internal static class RunWithMerges
{
    public const string Source = "[Replicated] public partial record Tally([Additive] int Count) { [Invariant] public bool Small => Count <= 6; }";

    public static Finding Finding { get; } = new(Fault.InvariantBroken, "'Small' can be broken.", Run: new(
        Tally(0),
        [Step(0, [], 0, 1), Step(0, [], 1, 2), Step(1, [0], 1, 3), Step(0, [2], 4, 6), Step(1, [], 3, 4)],
        Tally(7)))
    {
        Subject = "Small",
    };

    private static RunStep Step(int replica, int[] merged, int before, int asked) => new(replica, merged, Tally(before), Tally(asked));

    private static RecordValue Tally(int count) => new(new("Tally", [new("Count", ScalarShape.Signed32)]), [new ScalarValue(ScalarShape.Signed32, count)]);
}
