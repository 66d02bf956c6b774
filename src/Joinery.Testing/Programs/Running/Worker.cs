using System.Diagnostics;

namespace Joinery.Testing;

/// <summary>Runs a search on a thread of its own, so that a program that never returns cannot hang the caller.</summary>
internal sealed class Worker
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    [ThreadStatic]
    private static Worker? s_current;

    private readonly TaskCompletionSource<CheckResult> _result = new();
    private Thread? _thread;

    /// <summary>The worker whose thread this is.</summary>
    public static Worker? Current => s_current;

    public NodeRun? Running { get => Volatile.Read(ref field); set => Volatile.Write(ref field, value); }

    /// <summary>Whether the caller has its answer, so that the search should stop.</summary>
    public bool IsOver => _result.Task.IsCompleted;

    /// <summary>Gives the search's result, or null if it is out of time.</summary>
    public CheckResult? Run(Func<CheckResult> search, TimeSpan timeout)
    {
        _thread = new(() => Search(search)) { IsBackground = true, Name = "Joinery model checker" };
        _thread.Start();
        var clock = Stopwatch.StartNew();
        var isTimed = timeout != Timeout.InfiniteTimeSpan;
        NodeRun? suspect = null;
        while (Task.WaitAny([_result.Task], isTimed && timeout < Pause ? timeout : Pause) < 0)
        {
            var blocked = _thread.ThreadState.HasFlag(System.Threading.ThreadState.WaitSleepJoin) && Running is { IsCalling: true } run ? run : null;
            if (blocked is not null && blocked == suspect)
            {
                Refuse(blocked.Mistake("blocks on a call that only the checker can complete. Await it instead."));
                _thread.Interrupt();
            }
            else if (isTimed && clock.Elapsed >= timeout && !Debugger.IsAttached && _result.TrySetCanceled())
            {
                _thread.Interrupt();
                return null;
            }

            suspect = blocked;
        }

        return _result.Task.GetAwaiter().GetResult();
    }

    /// <summary>Ends the check with an error that no program can catch.</summary>
    public Exception Refuse(Exception error)
    {
        _result.TrySetException(error);
        return error;
    }

    private void Search(Func<CheckResult> search)
    {
        s_current = this;
        try
        {
            _result.TrySetResult(search());
        }
        catch (Exception error)
        {
            Refuse(error);
        }
    }
}
