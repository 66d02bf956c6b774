using Joinery.Nats.Storage;
using Joinery.Runtime;

namespace Joinery.Nats.Documents;

/// <summary>Sends what the stream lacks of a replica. One message is on its way at a time, and the next holds all commits made meanwhile.</summary>
internal sealed class Publisher<T, TState>(DocumentLog log, IReplica<T, TState> replica, SharedView view, ChangeSignal<T, TState> changes, NatsLinkOptions options)
    where TState : class, IReplicaState<TState>
{
    public async Task PublishAsync(CancellationToken token)
    {
        while (true)
        {
            var (changed, restarted) = (changes.Next, view.NextRestart);
            await FlushAsync(token).ConfigureAwait(false);

            // A stream that is read anew may turn out to lack what it had.
            await Task.WhenAny(changed, restarted).WaitAsync(token).ConfigureAwait(false);
        }
    }

    /// <summary>Replaces the log by a snapshot whenever it has grown large. Of servers that try at once, one succeeds.</summary>
    public async Task SnapshotAsync(CancellationToken token)
    {
        bool IsDue(StreamView now) => now.LogSize > Math.Max(options.SnapshotAfterBytes, now.Snapshot.Record.State.Length);
        while (true)
        {
            await view.WhenAsync(IsDue, token).ConfigureAwait(false);

            // So that one server is usually first, and the others do no work.
            await Task.Delay(Random.Shared.Next(200), token).ConfigureAwait(false);
            if (view.Current is { IsCurrent: true } now && IsDue(now))
            {
                await ReplaceLogAsync(now, token).ConfigureAwait(false);
                await view.WhenAsync(later => later.Snapshot.Sequence != now.Snapshot.Sequence, token).ConfigureAwait(false);
            }
        }
    }

    /// <summary>Has the stream hold the replica's state, and gives a sequence by which it does.</summary>
    public Task<ulong> FlushAsync(CancellationToken token) => SendAsync(replica.State, token);

    private async Task<ulong> SendAsync(TState state, CancellationToken token)
    {
        var now = await view.WhenAsync(_ => true, token).ConfigureAwait(false);
        if (state.Version.IsAtMost(now.Stored))
        {
            return now.StoredBy;
        }

        var (message, _) = await log.PackAsync(ChangesRecord.Of(state, now.Stored), token).ConfigureAwait(false);
        var sequence = await log.Stream.AppendAsync(log.Changes, message, token).ConfigureAwait(false);
        view.Change(later => later.Holding(state.Version, sequence, sentAgainst: now));
        return sequence;
    }

    private async Task ReplaceLogAsync(StreamView now, CancellationToken token)
    {
        // The state is read after the view, so it has all records through that sequence. Its own commits go first, so that others need not fetch it.
        var (state, old) = (replica.State, now.Snapshot);
        var last = now.Locks.LastBy(now.Applied) ?? throw new IOException("The reader is too far behind this server's own locked calls to make a snapshot.");
        await SendAsync(state, token).ConfigureAwait(false);
        if (await log.TrySnapshotAsync(state.ToBytes(), parts => new(old.Record.Coordinator, now.Applied, last, state.Version, parts), old.Sequence, token).ConfigureAwait(false) is { } sequence)
        {
            await log.Stream.PurgeAsync(log.Changes, now.Applied + 1, token).ConfigureAwait(false);

            // The last write stays, as the next one is compared with it.
            await log.Stream.PurgeAsync(log.Locks, Math.Max(1, last), token).ConfigureAwait(false);
            await log.Stream.PurgeAsync(log.Snapshots, sequence, token).ConfigureAwait(false);
            await log.DropAsync([old.Record.State, old.Parts, .. now.LogParts.Where(held => held.Record <= now.Applied).Select(held => held.Parts)], token).ConfigureAwait(false);
        }
    }
}
