using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Joinery.Sync.Tests.Faults;

internal static class Patience
{
    /// <summary>It only ends a test that has failed.</summary>
    public static TimeSpan Limit { get; } = TimeSpan.FromSeconds(90);

    public static async Task UntilAsync(Func<Task<bool>> holds, [CallerArgumentExpression(nameof(holds))] string what = null)
    {
        for (var start = Stopwatch.GetTimestamp(); !await holds().WaitAsync(Limit); await Task.Delay(50))
        {
            Assert.True(Stopwatch.GetElapsedTime(start) < Limit, $"This never held: {what}");
        }
    }
}
