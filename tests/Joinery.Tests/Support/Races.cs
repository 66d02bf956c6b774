namespace Joinery.Tests;

internal static class Races
{
    /// <summary>Starts each runner on a thread of its own, all at once.</summary>
    public static async Task RunAsync(int runners, Func<int, Task> run)
    {
        using var start = new Barrier(runners);
        await Task.WhenAll(Enumerable.Range(0, runners).Select(runner => Task.Factory.StartNew(
            () =>
            {
                start.SignalAndWait();
                return run(runner);
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default).Unwrap()));
    }

    /// <summary>Whether a call commits rather than being refused.</summary>
    public static async Task<bool> SucceedsAsync(Task call)
    {
        try
        {
            await call;
            return true;
        }
        catch (UpdateRefusedException)
        {
            return false;
        }
    }
}
