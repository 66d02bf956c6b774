namespace Joinery.Http.Transport;

/// <summary>Tries again after failures that may pass, with pauses that grow until something gets through.</summary>
internal sealed class Retries(SyncClientOptions options)
{
    private static readonly TimeSpan LongestRequestedPause = TimeSpan.FromHours(1);

    private readonly Lock _gate = new();
    private readonly Dictionary<SyncStage, TransferPosition> _furthest = [];
    private int _successes;

    public async Task<TResult> RunAsync<TResult>(Func<Task<TResult>> attempt, int maxAttempts, CancellationToken token)
    {
        for (var failures = 0; ;)
        {
            var successes = Volatile.Read(ref _successes);
            try
            {
                return await attempt().ConfigureAwait(false);
            }
            catch (SyncException error) when (error.IsTransient)
            {
                failures = successes == Volatile.Read(ref _successes) ? failures + 1 : 1;
                if (failures >= maxAttempts)
                {
                    throw;
                }

                var pause = PauseAfter(failures, error.RetryAfter);
                Report(new(SyncStage.Retrying) { Error = error, RetryDelay = pause });
                await Task.Delay(pause, options.Clock, token).ConfigureAwait(false);
            }
        }
    }

    public void NoteSuccess() => Interlocked.Increment(ref _successes);

    /// <summary>A transfer that keeps starting over is no success, or a single sync would never give up.</summary>
    public void NoteChunk(SyncStage stage, TransferPosition position)
    {
        lock (_gate)
        {
            if (_furthest.GetValueOrDefault(stage) is var furthest && (furthest.Id != position.Id || furthest.Received < position.Received))
            {
                _furthest[stage] = position;
                NoteSuccess();
            }
        }

        Report(new(stage) { Bytes = position.Received, TotalBytes = position.Length });
    }

    public void Report(SyncProgress progress) => options.Progress?.Report(progress);

    // Between half and all of the step, so that clients which failed together do not return together.
    private TimeSpan PauseAfter(int failures, TimeSpan requested)
    {
        var step = Math.Min(options.MaxRetryDelay.Ticks, Math.ScaleB(options.FirstRetryDelay.Ticks, failures - 1));
        return TimeSpan.FromTicks(Math.Clamp(requested.Ticks, 0, LongestRequestedPause.Ticks) + (long)(step * (1 + Random.Shared.NextDouble()) / 2));
    }
}
