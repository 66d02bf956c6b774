using System.Diagnostics.CodeAnalysis;
using Joinery.Nats.Storage;
using Joinery.Runtime;
using NATS.Client.Core;

namespace Joinery.Nats.Documents;

/// <summary>
/// A write is accepted by storing it right after the last one that it was checked against, which JetStream does only if
/// there is none between. Nothing is held, so a caller that dies or pauses delays nobody, and its late write is refused.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The semaphore never makes a wait handle, and calls may outlive the document.")]
internal sealed class StreamCoordinator<T, TState>(DocumentLog log, IReplica<T, TState> replica, SharedView view, CancellationToken closed)
    : ICoordinator<TState>, IReadsAhead<TState>
    where TState : class, IReplicaState<TState>
{
    private const int MostDoublings = 6;

    private readonly SemaphoreSlim _writing = new(1);
    private readonly TurnQueue _turns = new(TimeProvider.System);
    private volatile TState? _written;

    public CoordinatorReading<TState>? LastHeard =>
        view.Current is { IsCurrent: true } now && log.Stream.Connection.ConnectionState == NatsConnectionState.Open ? Reading(now) : null;

    public async Task<CoordinatorReading<TState>> ReadAsync(TurnRequest? turn, CancellationToken cancellationToken)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, closed);
        try
        {
            if (turn is not null)
            {
                // Turns hold only among this server's calls. Between servers, chance decides.
                await Task.Delay(Random.Shared.Next(1 << Math.Clamp(turn.Rejections - 1, 0, MostDoublings)), stop.Token).ConfigureAwait(false);
                await _turns.WaitAsync(turn, stop.Token).ConfigureAwait(false);
            }

            return Reading(await LatestAsync(stop.Token).ConfigureAwait(false));
        }
        catch (OperationCanceledException stopped) when (!cancellationToken.IsCancellationRequested)
        {
            throw new CoordinatorUnavailableException("The document is no longer attached to its stream.", stopped);
        }
    }

    public async Task<bool> TryWriteAsync(CoordinatorWrite<TState> write, CancellationToken cancellationToken)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, closed);
        await _writing.WaitAsync(stop.Token).ConfigureAwait(false);
        try
        {
            return await AppendAsync(write, stop.Token).ConfigureAwait(false);
        }
        finally
        {
            _turns.End(write.CallId);
            _writing.Release();
        }
    }

    public void EndTurn(Guid callId) => _turns.End(callId);

    private CoordinatorReading<TState> Reading(StreamView now) =>
        new(now.Snapshot.Record.Coordinator, (long)now.Locks.Last, _written is { } written ? replica.State.Merge(written) : replica.State);

    private async Task<StreamView> LatestAsync(CancellationToken token)
    {
        for (var pauses = new Backoff(); ; await pauses.WaitAsync(token).ConfigureAwait(false))
        {
            await view.WhenAsync(_ => true, token).ConfigureAwait(false);
            try
            {
                var last = (await log.Stream.GetAsync(new() { LastBySubj = log.Locks }, token).ConfigureAwait(false))?.Seq ?? 0;
                return await view.WhenAsync(now => now.Locks.Last >= last, token).ConfigureAwait(false);
            }
            catch (NatsException)
            {
                // A new leader is being elected, or the connection is being made again. The caller's deadline ends this.
            }
        }
    }

    private async Task<bool> AppendAsync(CoordinatorWrite<TState> write, CancellationToken token)
    {
        var (id, locks, isSent) = (Guid.NewGuid(), new LockSet(write.Locks), false);
        var unused = new List<Parts?>();
        for (var now = await view.WhenAsync(_ => true, token).ConfigureAwait(false); ; now = await LatestAsync(token).ConfigureAwait(false))
        {
            // A message that the connection sent twice is refused the second time, so a refusal proves nothing until the writes since have been read.
            var unseen = write.CoordinatorId == now.Snapshot.Record.Coordinator ? now.Locks.After((ulong)write.Position)?.ToList() : null;
            if (unseen?.Exists(other => other.Id == id) == true)
            {
                return true;
            }

            if (unseen is null && isSent)
            {
                throw new IOException("The writes since this one was sent have been replaced by a snapshot.");
            }

            await log.DropAsync(unused, token).ConfigureAwait(false);
            if (unseen is null || unseen.Exists(other => other.Locks.Excludes(locks)) || _turns.IsAnothersTurn(write.CallId, locks))
            {
                return false;
            }

            var record = new LockRecord(id, now.Locks.Last, write.Locks, ChangesRecord.Of(write.State, now.Stored));
            var (message, parts) = await log.PackAsync(record, token).ConfigureAwait(false);
            (isSent, unused) = (true, [parts]);
            if (await log.Stream.TryAppendAsync(log.Locks, message, record.Previous, token).ConfigureAwait(false) is { } sequence)
            {
                // The next call need not wait for this write to be read back.
                _written = _written is { } earlier && !earlier.Version.IsAtMost(replica.Version) ? earlier.Merge(write.State) : write.State;
                view.Change(later => later.Holding(write.State.Version, sequence, sentAgainst: now) with { Locks = later.Locks.With(sequence, record) });
                return true;
            }
        }
    }
}
