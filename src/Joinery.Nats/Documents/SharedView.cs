namespace Joinery.Nats.Documents;

/// <summary>The current <see cref="StreamView"/>, which the parts of a linked document change and wait for. Null while the stream is not being read.</summary>
internal sealed class SharedView
{
    private readonly Lock _gate = new();
    private volatile StreamView? _current;
    private TaskCompletionSource? _changed;
    private TaskCompletionSource _restart = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public StreamView? Current => _current;

    /// <summary>Completes when the stream is next read anew.</summary>
    public Task NextRestart => Volatile.Read(ref _restart).Task;

    public void Set(StreamView? view)
    {
        Replace(_ => view);
        Interlocked.Exchange(ref _restart, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
    }

    public void Change(Func<StreamView, StreamView> change) => Replace(view => view is null ? null : change(view));

    /// <summary>The first current view that passes a test.</summary>
    public async Task<StreamView> WhenAsync(Func<StreamView, bool> test, CancellationToken token)
    {
        while (true)
        {
            Task changed;
            lock (_gate)
            {
                if (_current is { IsCurrent: true } view && test(view))
                {
                    return view;
                }

                changed = (_changed ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
            }

            await changed.WaitAsync(token).ConfigureAwait(false);
        }
    }

    private void Replace(Func<StreamView?, StreamView?> change)
    {
        lock (_gate)
        {
            _current = change(_current);
            _changed?.SetResult();
            _changed = null;
        }
    }
}
