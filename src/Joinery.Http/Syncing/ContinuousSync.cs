using Joinery.Http.Protocol;
using Joinery.Http.Transport;
using Joinery.Runtime;

namespace Joinery.Http;

/// <summary>Syncs whenever the replica changes, or a long poll says that the server has.</summary>
internal sealed class ContinuousSync<T, TState>(IReplica<T, TState> replica, ReplicaSync sync, Channel channel, Retries retries)
    where TState : class, IReplicaState<TState>
{
    public async Task RunAsync(CancellationToken token)
    {
        using var changes = new ChangeSignal<T, TState>(replica);
        await retries.RunAsync(() => FollowAsync(changes, token), int.MaxValue, token).ConfigureAwait(false);
    }

    /// <summary>Ends only by throwing.</summary>
    private async Task<bool> FollowAsync(ChangeSignal<T, TState> changes, CancellationToken token)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(token);

        // A local commit leaves the poll running, as cancelling a request closes its connection.
        Task<Guid>? watch = null;
        var settling = Task.CompletedTask;
        try
        {
            for (ReplicaVersion? known = null; ;)
            {
                var local = changes.Next;
                if (known is null || sync.IsDue)
                {
                    known = await sync.SyncAsync(token).ConfigureAwait(false);
                }

                if (settling.IsCompleted)
                {
                    await settling.ConfigureAwait(false);
                    settling = SettleAsync(stop.Token);
                }

                watch ??= WatchAsync(known, stop.Token);
                if (await Task.WhenAny(watch, local).ConfigureAwait(false) == watch)
                {
                    known = await watch.ConfigureAwait(false) == SyncProtocol.TagOf(known) ? known : null;
                    watch = null;
                    retries.NoteSuccess();
                }
            }
        }
        finally
        {
            await stop.CancelAsync().ConfigureAwait(false);
            await Task.WhenAll(settling, watch ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task<Guid> WatchAsync(ReplicaVersion known, CancellationToken token)
    {
        var request = new WatchRequest(SyncProtocol.TagOf(known), channel.LongestWait);
        return Replies.Read<WatchReply>(await channel.PostAsync(request.ToBytes(), null, request.Wait, token).ConfigureAwait(false)).Tag;
    }

    // Beside the sync, which must go on while the coordinator is out of reach.
    private async Task SettleAsync(CancellationToken token)
    {
        try
        {
            if (replica is ICoordinatedReplica<TState> coordinated and IPendingCalls { HasUnknownOutcomes: true })
            {
                await coordinated.SyncAsync(token).ConfigureAwait(false);
            }
        }
        catch (Exception error) when (error is CoordinatorUnavailableException or OutcomeUnknownException)
        {
            // The next change or poll tries again.
        }
    }
}
