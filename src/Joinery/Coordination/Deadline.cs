namespace Joinery.Runtime;

/// <summary>Ends a call's waits when it is cancelled or out of time, even if the other side ignores its token.</summary>
internal sealed class Deadline : IDisposable
{
    private readonly TimeSpan _timeout;
    private readonly CancellationToken _caller;
    private readonly CancellationTokenSource _timer;
    private readonly CancellationTokenSource _either;

    public Deadline(TimeSpan timeout, TimeProvider clock, CancellationToken caller)
    {
        (_timeout, _caller) = (timeout, caller);
        _timer = new(timeout, clock);
        _either = CancellationTokenSource.CreateLinkedTokenSource(caller, _timer.Token);
    }

    public CancellationToken Token => _either.Token;

    public void ThrowIfOver()
    {
        _caller.ThrowIfCancellationRequested();
        if (_timer.IsCancellationRequested)
        {
            throw new CoordinatorUnavailableException(
                $"The call did not get through within its time-out of {Text.Of(_timeout)}, and has committed nothing.", new TimeoutException());
        }
    }

    /// <summary>Makes a request whose loss does no harm.</summary>
    public async Task<TReply> AskAsync<TReply>(string party, Func<CancellationToken, Task<TReply>> request)
    {
        ThrowIfOver();
        try
        {
            return await request(Token).WaitAsync(Token).ConfigureAwait(false);
        }
        catch (Exception error) when (error is not (CoordinatorUnavailableException or MergeRefusedException))
        {
            ThrowIfOver();
            throw new CoordinatorUnavailableException($"The {party} cannot be reached, and the call has committed nothing: {error.Message}", error);
        }
    }

    public void Dispose()
    {
        _either.Dispose();
        _timer.Dispose();
    }
}
