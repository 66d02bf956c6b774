using Joinery.Nats.Storage;
using Joinery.Runtime;
using Microsoft.Extensions.Logging;
using NATS.Client.Core;
using NATS.Client.JetStream;

namespace Joinery.Nats.Documents;

/// <summary>
/// Applies a document's records to its replica, in the stream's order. After anything unusual it starts again from the
/// latest snapshot and assumes nothing, so a purge, a new leader and a stream that has lost data are all met in one way.
/// </summary>
internal sealed class Follower<T, TState>(DocumentLog log, IReplica<T, TState> replica, SharedView view, NatsLinkOptions options, ILogger logger)
    where TState : class, IReplicaState<TState>
{
    private const int BufferedBytes = 8 << 20;

    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1);

    /// <summary>Ends when it has to start again.</summary>
    public async Task FollowAsync(CancellationToken token)
    {
        using var session = CancellationTokenSource.CreateLinkedTokenSource(token);
        log.Stream.Connection.ConnectionDisconnected += OnLost;
        try
        {
            await ReadAsync(session).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (session.IsCancellationRequested && !token.IsCancellationRequested)
        {
            // The connection or the consumer has gone.
        }
        finally
        {
            log.Stream.Connection.ConnectionDisconnected -= OnLost;
            view.Set(null);
        }

        ValueTask OnLost(object? sender, NatsEventArgs lost) => new(Cancel(session));
    }

    private static Task Cancel(CancellationTokenSource session)
    {
        try
        {
            return session.CancelAsync();
        }
        catch (ObjectDisposedException)
        {
            return Task.CompletedTask;
        }
    }

    private async Task ReadAsync(CancellationTokenSource session)
    {
        var token = session.Token;
        await log.Stream.OpenAsync(token).ConfigureAwait(false);
        var snapshot = await log.LatestSnapshotAsync(token).ConfigureAwait(false) ?? await FoundAsync(token).ConfigureAwait(false);
        await LoadAsync(snapshot.Record, token).ConfigureAwait(false);
        var consumer = await log.Stream.FollowAsync(log.All, snapshot.Record.Through, token).ConfigureAwait(false);
        view.Set(new(snapshot, snapshot.Record.Version, snapshot.Record.Through, new(snapshot.Record.LastLock, [])));

        // The snapshot's own record is always among those to come.
        var (delivered, backlog) = (0UL, Math.Max(1, consumer.Info.NumPending));
        var reading = new NatsJSConsumeOpts
        {
            MaxBytes = Math.Max(BufferedBytes, 2 * (log.Stream.Connection.ServerInfo?.MaxPayload ?? 0)),
            IdleHeartbeat = Heartbeat,
            Expires = 10 * Heartbeat,
            NotificationHandler = (_, _) => Cancel(session),
        };
        await foreach (var message in consumer.ConsumeAsync(NatsRawSerializer<byte[]>.Default, reading, token).ConfigureAwait(false))
        {
            var place = message.Metadata!.Value;
            if (place.Sequence.Consumer != ++delivered || !await TakeAsync(message.Subject, place.Sequence.Stream, message.Data ?? [], token).ConfigureAwait(false))
            {
                return;
            }

            view.Change(now => now with { Applied = place.Sequence.Stream, IsCurrent = now.IsCurrent || delivered >= backlog || place.NumPending == 0 });
        }
    }

    // A server that was its documents' coordinator has all that it accepted, so the stream can go on in its name.
    private async Task<Stored<SnapshotRecord>> FoundAsync(CancellationToken token)
    {
        var state = replica.State;
        var coordinator = (replica as ICoordinatorRecord)?.RecordedCoordinator is { } former && (former == replica.Id || options.TakeOverLocks) ? former : Guid.NewGuid();
        await log.TryFoundAsync(state.ToBytes(), state.Version, coordinator, token).ConfigureAwait(false);
        return await log.LatestSnapshotAsync(token).ConfigureAwait(false) ?? throw new IOException("The stream has lost the document.");
    }

    private async Task LoadAsync(SnapshotRecord snapshot, CancellationToken token)
    {
        if (snapshot.Version == ReplicaVersion.None || !snapshot.Version.IsAtMost(replica.Version))
        {
            replica.Apply(await log.TryReadAsync(snapshot.State, token).ConfigureAwait(false) ?? throw new IOException("Part of the snapshot is not in the stream."));
        }
    }

    /// <summary>False if records were missed.</summary>
    private async Task<bool> TakeAsync(string subject, ulong sequence, byte[] message, CancellationToken token)
    {
        if (subject == log.Snapshots)
        {
            return await log.TryUnpackAsync<SnapshotRecord>(sequence, message, token).ConfigureAwait(false) is { } snapshot ? Take(snapshot) : sequence < view.Current!.Snapshot.Sequence;
        }

        if (subject == log.Locks)
        {
            var write = await log.TryUnpackAsync<LockRecord>(sequence, message, token).ConfigureAwait(false);
            if (write is null || write.Record.Previous > view.Current!.Locks.Last || !Take(write.Record.Changes, sequence, write.Parts, message.Length))
            {
                // Locks cannot be granted past a write that is unknown.
                return await IsReplacedAsync(token).ConfigureAwait(false) ? false : throw new IOException("The stream has lost a locked call, or what it built on.");
            }

            view.Change(now => now with { Locks = now.Locks.With(sequence, write.Record) });
            return true;
        }

        try
        {
            if (await log.TryUnpackAsync<ChangesRecord>(sequence, message, token).ConfigureAwait(false) is { } changes && Take(changes.Record, sequence, changes.Parts, message.Length))
            {
                return true;
            }

            if (await IsReplacedAsync(token).ConfigureAwait(false))
            {
                return false;
            }

            Log.Skipped(logger, log.Key, sequence, null);
        }
        catch (MergeRefusedException damaged) when (damaged.Cause == MergeRefusal.Damaged)
        {
            Log.Skipped(logger, log.Key, sequence, damaged);
        }

        return true;
    }

    private async Task<bool> IsReplacedAsync(CancellationToken token) =>
        (await log.LatestSnapshotAsync(token).ConfigureAwait(false))?.Sequence != view.Current!.Snapshot.Sequence;

    private bool Take(Stored<SnapshotRecord> snapshot)
    {
        var now = view.Current!;
        if (snapshot.Sequence <= now.Snapshot.Sequence)
        {
            return true;
        }

        view.Change(now => now with { Snapshot = snapshot, LogSize = 0, LogParts = now.LogParts.RemoveAll(held => held.Record <= snapshot.Record.Through) });
        return snapshot.Record.LastLock <= now.Locks.Last && snapshot.Record.Version.IsAtMost(now.Stored) && snapshot.Record.Version.IsAtMost(replica.Version);
    }

    private bool Take(ChangesRecord changes, ulong sequence, Parts? parts, int size)
    {
        if (!Array.TrueForAll(changes.Base, view.Current!.Stored.Includes))
        {
            return false;
        }

        // Before the replica changes, or these commits would be sent back as news.
        var before = view.Current.Stored;
        view.Change(now => now.Holding(changes.Version, sequence) with { LogSize = now.LogSize + size + (parts?.Length ?? 0), LogParts = parts is null ? now.LogParts : now.LogParts.Add((sequence, parts)) });
        try
        {
            if (changes.News.Length > 0 && !changes.Version.IsAtMost(replica.Version))
            {
                replica.Apply(changes.News);
            }
        }
        catch (MergeRefusedException)
        {
            view.Change(now => now with { Stored = before });
            throw;
        }

        return true;
    }
}
