using System.ComponentModel;
using System.Diagnostics;

namespace Joinery.Prover.Solving.Processes;

/// <summary>Ends a child when this process ends, however it does. A plain z3 does not notice that during a query.</summary>
internal sealed class Tether : IDisposable
{
    private readonly Process watcher;
    private int released;

    // The shell waits on a pipe that only this process holds open. It ignores the signals that a terminal sends to all of us.
    private Tether(Process child)
    {
        watcher = Process.Start(new ProcessStartInfo("/bin/sh", FormattableString.Invariant($"-c \"trap '' INT HUP; read line; kill -9 {child.Id}\""))
        {
            UseShellExecute = false,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = "/",
        })!;

        // Once the child is gone, its id may be given to another process.
        child.Exited += (_, _) => Dispose();
        child.EnableRaisingEvents = true;
    }

    /// <summary>Null where the system offers no way. The child then ends when its query does.</summary>
    public static IDisposable? Attach(Process child)
    {
        try
        {
            return Executables.OnWindows ? WindowsJob.Holding(child) : new Tether(child);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    public void Dispose()
    {
        if (Interlocked.Exchange(ref released, 1) == 0)
        {
            SolverProcess.Kill(watcher, withDescendants: false);
            watcher.StandardInput.Dispose();
            watcher.StandardOutput.Dispose();
            watcher.StandardError.Dispose();
            watcher.Dispose();
        }
    }
}
