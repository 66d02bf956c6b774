using System.Diagnostics;
using System.Text;

namespace Joinery.Prover.Solving.Processes;

/// <summary>Drains a pipe in the background, and keeps a bounded amount of it.</summary>
internal sealed class OutputBuffer
{
    private const int Limit = 16 << 20;

    // Also the lock, which is pulsed at every change.
    private readonly StringBuilder text = new();
    private bool ended;

    public OutputBuffer(Stream pipe) => new Thread(() => Drain(pipe)) { IsBackground = true, Name = "Joinery solver output" }.Start();

    /// <summary>What comes before a last line that is the marker, or null if the pipe closes first.</summary>
    /// <exception cref="SolverFailedException">The marker did not come in time, or too much came before it.</exception>
    public string? TakeUntil(string marker, TimeSpan timeout, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        using var wake = cancellation.Register(() => Change(() => { }));
        lock (text)
        {
            while (true)
            {
                cancellation.ThrowIfCancellationRequested();
                if (text.Length > marker.Length && text.ToString(text.Length - marker.Length - 1, marker.Length + 1) == marker + "\n")
                {
                    var reply = text.ToString(0, text.Length - marker.Length - 1).Trim();
                    text.Clear();
                    return reply;
                }

                if (ended)
                {
                    return null;
                }

                if (text.Length >= Limit)
                {
                    throw new SolverFailedException("the solver would not stop printing");
                }

                if (!Wait(timeout, clock))
                {
                    throw new SolverFailedException(FormattableString.Invariant($"the solver gave no answer in {timeout.TotalSeconds:0.###} s"));
                }
            }
        }
    }

    /// <summary>What is left once the pipe closes, or once the wait is over.</summary>
    public string Remainder(TimeSpan timeout)
    {
        var clock = Stopwatch.StartNew();
        lock (text)
        {
            while (!ended && Wait(timeout, clock))
            {
            }

            return text.ToString();
        }
    }

    private bool Wait(TimeSpan timeout, Stopwatch clock)
    {
        var left = timeout == Timeout.InfiniteTimeSpan ? int.MaxValue : Math.Min(timeout.TotalMilliseconds - clock.ElapsedMilliseconds, int.MaxValue);
        if (left > 0)
        {
            Monitor.Wait(text, (int)left);
        }

        return left > 0;
    }

    private void Drain(Stream pipe)
    {
        try
        {
            using (pipe)
            {
                var bytes = new byte[1 << 14];
                while (pipe.Read(bytes, 0, bytes.Length) is > 0 and var count)
                {
                    Change(() => text.Append(text.Length < Limit ? Encoding.UTF8.GetString(bytes, 0, count).Replace("\r", "") : ""));
                }
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // A broken pipe is an ended one.
        }

        Change(() => ended = true);
    }

    private void Change(Action change)
    {
        lock (text)
        {
            change();
            Monitor.PulseAll(text);
        }
    }
}
