using System.Diagnostics;

namespace Joinery.Benchmarks.RunTime.Timing;

/// <summary>Takes code through the JIT's tiers on a small table, as a large one is run too few times for that.</summary>
internal static class WarmUp
{
    public const int Rows = 1000;

    // A method is instrumented after 30 calls and optimized after 30 more. Counting starts when the JIT has been idle for 100 ms.
    private const int Phases = 3;
    private const int CallsInPhase = 35;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    // Work that takes this long is spent in loops, whose bodies have had their calls many times over.
    private static readonly TimeSpan LongestPhase = TimeSpan.FromMilliseconds(200);

    public static void Run(IReadOnlyList<Func<Trial>> steps)
    {
        for (var phase = 0; phase < Phases; phase++)
        {
            foreach (var prepare in steps)
            {
                var watch = Stopwatch.StartNew();
                for (var call = 0; call < CallsInPhase && watch.Elapsed < LongestPhase; call++)
                {
                    prepare().Run();
                }
            }

            Thread.Sleep(Pause);
        }
    }
}
