using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;

namespace Joinery.Runtime;

/// <summary>Runs handlers one at a time, in the order of the changes, and never makes a thread wait for another's handler.</summary>
/// <remarks>The thread that finds nobody running handlers runs all that are due. Waiting would deadlock with a handler that calls into a UI thread.</remarks>
internal sealed class EventQueue(object sender)
{
    private readonly Lock _gate = new();
    private readonly Queue<Action> _due = [];
    private bool _isRunning;

    /// <summary>Call it during the replica's turn, which gives the order.</summary>
    public void Add<TSide, TArgs>(EventHandler<TArgs> handlers, TSide before, TSide after, Func<TSide, TSide, TArgs?> describe)
        where TArgs : class
    {
        TArgs? args = null;
        lock (_gate)
        {
            _due.Enqueue(() => args = describe(before, after));
            foreach (var handler in Delegate.EnumerateInvocationList(handlers))
            {
                _due.Enqueue(() =>
                {
                    if (args is not null)
                    {
                        handler(sender, args);
                    }
                });
            }
        }
    }

    /// <summary>Call it after the turn. A handler that throws keeps no other from running.</summary>
    [SuppressMessage("Design", "CA1031", Justification = "They are thrown again at the end.")]
    public void Run()
    {
        List<Exception>? errors = null;
        for (var isRunner = false; TryTake(isRunner, out var next); isRunner = true)
        {
            try
            {
                next();
            }
            catch (Exception error)
            {
                (errors ??= []).Add(error);
            }
        }

        if (errors is not null)
        {
            ExceptionDispatchInfo.Throw(errors is [var only] ? only : new AggregateException(errors));
        }
    }

    private bool TryTake(bool isRunner, [NotNullWhen(true)] out Action? next)
    {
        lock (_gate)
        {
            next = null;
            return (isRunner || !_isRunning) && (_isRunning = _due.TryDequeue(out next));
        }
    }
}
