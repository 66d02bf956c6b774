namespace Joinery.Nats.Documents;

/// <summary>Pauses that double, with jitter so that servers do not come back in step.</summary>
internal sealed class Backoff
{
    private const int FirstMilliseconds = 50;
    private const int LongestMilliseconds = 3000;

    private int _milliseconds = FirstMilliseconds;

    public Task WaitAsync(CancellationToken token)
    {
        var pause = Random.Shared.Next(_milliseconds / 2, _milliseconds);
        _milliseconds = Math.Min(2 * _milliseconds, LongestMilliseconds);
        return Task.Delay(pause, token);
    }
}
