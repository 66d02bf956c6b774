using System.Diagnostics;
using System.Globalization;

namespace Joinery.Analyzer.Tests.Harness;

/// <summary>
/// Random tests use a few fixed seeds. With JOINERY_LONG_SECONDS set, each goes on to further seeds for that long,
/// starting from JOINERY_FIRST_SEED.
/// </summary>
internal static class LongMode
{
    public static bool IsOn => Setting("JOINERY_LONG_SECONDS") > 0;

    public static IEnumerable<int> Seeds(int count)
    {
        var (first, length, watch) = (Setting("JOINERY_FIRST_SEED"), TimeSpan.FromSeconds(Setting("JOINERY_LONG_SECONDS")), Stopwatch.StartNew());
        return Enumerable.InfiniteSequence(first, 1).TakeWhile(seed => seed < first + count || watch.Elapsed < length);
    }

    private static int Setting(string name) => int.Parse(Environment.GetEnvironmentVariable(name) ?? "0", CultureInfo.InvariantCulture);
}
