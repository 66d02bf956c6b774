using System.Globalization;

namespace Joinery.Prover.Tests.Solving;

/// <summary>Watches processes through Linux's /proc.</summary>
internal static class RunningProcesses
{
    public static bool IsRunning(int id) => Status(id) is [not "Z", ..];

    /// <summary>Clock ticks of processor time, of which there are 100 in a second.</summary>
    public static long Ticks(int id) => Status(id) is { } status ? long.Parse(status[11], CultureInfo.InvariantCulture) : 0;

    public static async Task Eventually(Func<bool> condition)
    {
        for (var tries = 0; tries < 3000 && !condition(); tries++)
        {
            await Task.Delay(20);
        }

        Assert.True(condition());
    }

    private static string[] Status(int id)
    {
        try
        {
            return File.ReadAllText($"/proc/{id}/stat").Split(") ")[^1].Split(' ');
        }
        catch (IOException)
        {
            return null;
        }
    }
}
