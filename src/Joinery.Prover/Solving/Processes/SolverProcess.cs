using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Joinery.Prover.Solving.Processes;

/// <summary>One child that speaks SMT-LIB. Each pipe has its own thread, so no behaviour of the child can block a caller.</summary>
internal sealed class SolverProcess : IDisposable
{
    private static readonly TimeSpan ExitWait = TimeSpan.FromSeconds(2);

    private readonly Process process;
    private readonly bool mayBeWrapper;
    private readonly IDisposable? tether;
    private readonly BlockingCollection<string> outbox = [];
    private readonly OutputBuffer output;
    private readonly OutputBuffer errors;
    private readonly object gate = new();
    private bool disposed;
    private long exchanges;

    /// <param name="command">The program and its arguments.</param>
    /// <param name="endsWithItsInput">Whether the child exits when its input closes, even in the middle of a query.</param>
    public SolverProcess(ProcessStartInfo command, bool endsWithItsInput)
    {
        command.UseShellExecute = false;
        command.CreateNoWindow = command.RedirectStandardInput = command.RedirectStandardOutput = command.RedirectStandardError = true;

        // A child that outlasts a build must not hold the project's folder open.
        command.WorkingDirectory = Path.GetPathRoot(command.FileName);
        process = Process.Start(command)!;
        mayBeWrapper = !endsWithItsInput;
        tether = endsWithItsInput ? null : Tether.Attach(process);
        output = new(process.StandardOutput.BaseStream);
        errors = new(process.StandardError.BaseStream);
        var input = process.StandardInput.BaseStream;
        new Thread(() => Feed(input)) { IsBackground = true, Name = "Joinery solver input" }.Start();
    }

    public bool IsAlive
    {
        get
        {
            lock (gate)
            {
                return !disposed && !process.HasExited;
            }
        }
    }

    /// <summary>Sends commands and returns all that they print.</summary>
    /// <exception cref="SolverFailedException">The child hung, ended or would not stop printing.</exception>
    public string Exchange(string commands, TimeSpan timeout, CancellationToken cancellation)
    {
        var marker = FormattableString.Invariant($"end-of-reply-{++exchanges}");
        Send($"{commands}(echo \"{marker}\")\n");
        return output.TakeUntil(marker, timeout, cancellation) ?? throw new SolverFailedException(DescribeEnd());
    }

    /// <summary>Has the child forget everything, without waiting for it.</summary>
    public void Reset() => Send("(reset)\n");

    public void Dispose()
    {
        lock (gate)
        {
            if (disposed)
            {
                return;
            }

            disposed = true;
            outbox.CompleteAdding();
            Kill(process, withDescendants: mayBeWrapper);
            tether?.Dispose();
            process.Dispose();
        }
    }

    /// <summary>Kills a process. The user's solver may be a wrapper script, but finding descendants means reading every process of the machine.</summary>
    public static void Kill(Process process, bool withDescendants)
    {
        try
        {
            var killTree = (Action<bool>?)typeof(Process).GetMethod(nameof(Process.Kill), [typeof(bool)])?.CreateDelegate(typeof(Action<bool>), process);
            (killTree ?? (_ => process.Kill()))(withDescendants);
            process.WaitForExit((int)ExitWait.TotalMilliseconds);
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception or AggregateException)
        {
            // It has ended already.
        }
    }

    private void Send(string text)
    {
        lock (gate)
        {
            if (!disposed)
            {
                outbox.Add(text);
            }
        }
    }

    private void Feed(Stream input)
    {
        try
        {
            using (input)
            {
                foreach (var bytes in outbox.GetConsumingEnumerable().Select(Encoding.ASCII.GetBytes))
                {
                    input.Write(bytes, 0, bytes.Length);
                    input.Flush();
                }
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // The child is gone, which the reader of its output reports.
        }
    }

    private string DescribeEnd()
    {
        lock (gate)
        {
            var end = disposed ? "the solver was shut down"
                : process.WaitForExit((int)ExitWait.TotalMilliseconds) ? FormattableString.Invariant($"the solver exited with code {process.ExitCode}")
                : "the solver closed its output";
            var lastWords = SolverFailedException.Excerpt(errors.Remainder(ExitWait) + output.Remainder(ExitWait));
            return lastWords.Length == 0 ? end : $"{end} ({lastWords})";
        }
    }
}
