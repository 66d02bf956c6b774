using System.Diagnostics;
using System.Globalization;

namespace Joinery.Tests;

/// <summary>Runs this assembly as a program, for tests that need a process with its own culture and hash seeds, or one to kill.</summary>
internal static class ChildProcess
{
    /// <summary>Applies each line of its input to a new <see cref="Atlas"/> under the culture that it is given, and prints the state.</summary>
    public static int Main(string[] arguments)
    {
        if (arguments is [Storage.StorageChild.Name, .. var rest])
        {
            return Storage.StorageChild.Run(rest);
        }

        CultureInfo.CurrentCulture = new(arguments[0]);
        var replica = new Atlas.Replica(Atlas.Initial);
        while (Console.ReadLine() is { } line)
        {
            replica.Apply(Convert.FromBase64String(line));
        }

        Console.Write(Convert.ToBase64String(replica.State.ToBytes()));

        // Without the system's culture data, every culture would act as the invariant one.
        return CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator == "," ? 0 : 1;
    }

    public static Process Start(string[] arguments) =>
        Process.Start(new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [typeof(ChildProcess).Assembly.Location, .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });

    public static async Task<byte[]> MergeAsync(string culture, IEnumerable<byte[]> changes)
    {
        using var child = Start([culture]);
        await child.StandardInput.WriteAsync(string.Join('\n', changes.Select(Convert.ToBase64String)));
        child.StandardInput.Close();
        var output = await child.StandardOutput.ReadToEndAsync();
        await child.WaitForExitAsync();
        Assert.Equal(0, child.ExitCode);
        return Convert.FromBase64String(output);
    }
}
