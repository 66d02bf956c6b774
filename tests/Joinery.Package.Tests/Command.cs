using System.Diagnostics;

namespace Joinery.Package.Tests;

/// <summary>A finished program.</summary>
internal sealed record Command(int ExitCode, string Output)
{
    public static Command Run(string folder, string program, params string[] arguments)
    {
        using var process = Start(folder, program, arguments);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(15)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{program} {string.Join(' ', arguments)} did not finish.");
        }

        return new(process.ExitCode, output.Result + errors.Result);
    }

    public static Process Start(string folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };

        // The build that runs the tests leaves its own settings behind, and a reused node would keep the pipes open.
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase)).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        return Process.Start(start);
    }

    public Command Succeeded()
    {
        Assert.True(ExitCode == 0, Output);
        return this;
    }
}
