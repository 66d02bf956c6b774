namespace Joinery.Sync.Tests.Faults;

/// <summary>Keeps each desk busy with locked calls, which all exclude each other, until it is disposed of.</summary>
internal sealed class Crowd : IAsyncDisposable
{
    private readonly int[] _issued;
    private readonly Task[] _queues;
    private volatile bool _isOver;

    public Crowd(Promises promises, params IDesk[] desks)
    {
        _issued = new int[desks.Length];
        _queues = [.. desks.Select((desk, index) => Task.Run(async () =>
        {
            while (!_isOver)
            {
                Interlocked.Add(ref _issued[index], await promises.TryPassAsync(desk) is null ? 0 : 1);

                // Or one desk would issue thousands while another waits for the network.
                await Task.Delay(Random.Shared.Next(40));
            }
        }))];
    }

    /// <summary>Returns once every desk has issued this many more passes.</summary>
    public Task ProgressAsync(int count)
    {
        int[] before = [.. _issued];
        return Patience.UntilAsync(EachHasIssuedMoreAsync);

        async Task<bool> EachHasIssuedMoreAsync()
        {
            await Task.WhenAll(_queues.Where(queue => queue.IsFaulted));
            return _issued.Zip(before).All(desk => desk.First >= desk.Second + count);
        }
    }

    public async ValueTask DisposeAsync()
    {
        _isOver = true;
        await Task.WhenAll(_queues);
    }
}
