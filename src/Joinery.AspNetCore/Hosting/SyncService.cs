using Microsoft.Extensions.Hosting;

namespace Joinery.AspNetCore.Hosting;

/// <summary>Runs a server's upkeep while the host runs, and closes its file after the last request and the application's own services.</summary>
internal sealed class SyncService(SyncServer server) : BackgroundService, IHostedLifecycleService
{
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(1);

    public Task StartingAsync(CancellationToken cancellationToken) => server.HasKeys ? Task.CompletedTask : server.OpenSoleAsync(cancellationToken);

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => server.DisposeAsync().AsTask().WaitAsync(cancellationToken);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(SweepAsync(stoppingToken), server is { HasKeys: true, Options.Link: not null } ? PassOnAsync(stoppingToken) : Task.CompletedTask);

    private async Task SweepAsync(CancellationToken token)
    {
        var idleTime = server.Options.IdleTimeout == Timeout.InfiniteTimeSpan ? TimeSpan.MaxValue : server.Options.IdleTimeout;
        using var timer = new PeriodicTimer(TimeSpan.FromTicks(Math.Clamp(idleTime.Ticks / 4, ShortestPause.Ticks, LongestPause.Ticks)), server.Clock);
        while (await timer.WaitForNextTickAsync(token).ConfigureAwait(false))
        {
            await server.Documents.CloseIdleAsync(idleTime).ConfigureAwait(false);
            try
            {
                server.Transfers.Folder.DropExpired();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                server.Monitor.Failed("", error);
            }
        }
    }

    /// <summary>Opens each stored document in turn, as the last run may have acknowledged commits that other servers never got.</summary>
    private async Task PassOnAsync(CancellationToken token)
    {
        foreach (var key in server.Documents.Source.ListKeys())
        {
            try
            {
                using (var lease = await server.Documents.LeaseAsync(key, mayFound: false, token).ConfigureAwait(false))
                {
                    // One that takes longer stays open by itself until it is done.
                    for (var start = server.Clock.GetTimestamp(); lease is { Document.HasUnsentChanges: true } && server.Clock.GetElapsedTime(start) < LongestPause;)
                    {
                        await Task.Delay(ShortestPause, server.Clock, token).ConfigureAwait(false);
                    }
                }

                if (server.Options.IdleTimeout != Timeout.InfiniteTimeSpan)
                {
                    await server.Documents.CloseIfUnusedAsync(key).ConfigureAwait(false);
                }
            }
            catch (Exception error) when (error is not OutOfMemoryException && !token.IsCancellationRequested)
            {
                server.Monitor.Failed(key, error);
            }
        }
    }
}
