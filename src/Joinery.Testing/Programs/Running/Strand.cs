namespace Joinery.Testing;

/// <summary>Asynchronous code that waits only for the scheduler's replies, and runs on the thread that gives them.</summary>
internal sealed class Strand
{
    private Task _task = Task.CompletedTask;
    private TaskCompletionSource<Reply>? _reply;

    /// <summary>The call that waits for its reply.</summary>
    public Point? Call { get => Volatile.Read(ref field); private set => Volatile.Write(ref field, value); }

    public void Start(Func<Task> code)
    {
        try
        {
            _task = code();
        }
        catch (Exception error)
        {
            _task = Task.FromException(error);
        }
    }

    public Task<Reply> Send(Point call)
    {
        (Call, _reply) = (call, new());
        return _reply.Task;
    }

    public void Resume(Reply reply)
    {
        Call = null;
        _reply!.SetResult(reply);
    }

    /// <summary>Where it has stopped, or null if that is out of the scheduler's hands.</summary>
    public Point? Pause()
    {
        if (!_task.IsCompleted)
        {
            return Call;
        }

        try
        {
            _task.GetAwaiter().GetResult();
            return Call is null ? new(PointKind.End) { IsEnough = _task is Task<bool> { Result: true } } : null;
        }
        catch (Exception error)
        {
            return new(PointKind.Throw) { Error = error };
        }
    }
}
