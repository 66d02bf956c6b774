using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;

namespace Joinery.Sync.Tests.Faults;

/// <summary>A server or till of samples/Tickets, as a process. It ends with its input, so it cannot outlive the tests.</summary>
internal sealed class Node(string name, ConcurrentQueue<string> log, params string[] arguments) : IDesk, IDisposable
{
    private Process _process;

    public string Name => name;

    /// <summary>A server's port, which is new at each start.</summary>
    public int Port { get; private set; }

    public async Task StartAsync()
    {
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [typeof(Tickets.Desk).Assembly.Location, .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // Profiling does not pay in so short a life, and a killed process would leave its diagnostics socket behind.
            Environment = { ["DOTNET_TieredPGO"] = "0", ["DOTNET_EnableDiagnostics"] = "0" },
        };
        _process = Process.Start(start);
        _process.ErrorDataReceived += (_, line) => log.Enqueue($"{name}: {line.Data}");
        _process.BeginErrorReadLine();
        var ready = await HearAsync() ?? throw new InvalidOperationException($"{name} did not start.\n{string.Join('\n', log)}");
        Port = int.TryParse(ready.Split(' ')[^1], CultureInfo.InvariantCulture, out var port) ? port : 0;
    }

    /// <summary>Null if the process ends first.</summary>
    public async Task<string> AnswerAsync(string command)
    {
        await _process.StandardInput.WriteLineAsync(command);
        return await HearAsync();
    }

    public void Kill()
    {
        _process?.Kill();
        _process?.WaitForExit();
    }

    public Task PauseAsync() => SignalAsync("STOP");

    public Task ResumeAsync() => SignalAsync("CONT");

    public void Dispose()
    {
        Kill();
        _process?.Dispose();
    }

    private Task<string> HearAsync() => _process.StandardOutput.ReadLineAsync().WaitAsync(Patience.Limit);

    private async Task SignalAsync(string signal)
    {
        using var kill = Process.Start("sh", ["-c", string.Create(CultureInfo.InvariantCulture, $"kill -{signal} {_process.Id}")]);
        await kill.WaitForExitAsync();
        Assert.Equal(0, kill.ExitCode);
    }
}
