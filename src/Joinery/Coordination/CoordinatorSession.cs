namespace Joinery.Runtime;

/// <summary>One call's exchange with the coordinator, under one deadline.</summary>
internal sealed class CoordinatorSession<T, TMembers, TState>(CoordinatedReplicaBase<T, TMembers, TState> replica, CancellationToken cancellationToken) : IDisposable
    where TMembers : struct, IMembers<TMembers, T>
    where TState : ReplicaStateBase<T, TMembers, TState>
{
    private const string Party = "coordinator";

    private readonly Deadline _deadline = replica.StartDeadline(cancellationToken);
    private readonly ICoordinator<TState> _coordinator = replica.Coordinator;
    private readonly Guid _callId = Guid.NewGuid();
    private CoordinatorReading<TState>? _reading;
    private TurnRequest? _turn;

    /// <summary>The coordinator that answered the last sync.</summary>
    public Guid CoordinatorId => _reading!.CoordinatorId;

    /// <summary>Merges the coordinator's state, after settling the commits whose replies were lost.</summary>
    public async Task SyncAsync()
    {
        await ReadAsync().ConfigureAwait(false);
        foreach (var lost in replica.Pending.Lost())
        {
            // It may still be on its way, so not finding it proves nothing until it is fenced off.
            while (!replica.Version.Includes(lost.Commit)
                && !await _deadline.AskAsync(Party, token => WriteAsync([lost.Fence], replica.State, token)).ConfigureAwait(false))
            {
                await ReadAsync().ConfigureAwait(false);
            }

            replica.Pending.Finish(lost, replica.Version.Includes(lost.Commit));
        }
    }

    /// <summary>Merges what was last heard of the coordinator, if that can be had without asking it.</summary>
    public bool TrySyncAhead()
    {
        if (_coordinator is not IReadsAhead<TState> { LastHeard: { } reading } || replica.Pending.Lost().Length > 0)
        {
            return false;
        }

        Take(reading);
        return true;
    }

    /// <summary>Sends a pending commit, and tells whether it was accepted. If it certainly was not, it is no longer pending.</summary>
    public async Task<bool> OfferAsync(PendingCommit pending, IEnumerable<LockUse> locks, TState state)
    {
        var isSent = false;
        try
        {
            _deadline.ThrowIfOver();
            replica.SaveBeforeOffer(pending, _coordinator);
            isSent = true;
            if (await WriteAsync([.. locks.Distinct(), pending.Fence], state, _deadline.Token).ConfigureAwait(false))
            {
                return true;
            }
        }
        catch (Exception error) when (isSent && error is not (CoordinatorUnavailableException or MergeRefusedException))
        {
            throw new OutcomeUnknownException(replica.Pending.MarkLost(pending), error);
        }
        catch
        {
            replica.Pending.Finish(pending, isAccepted: false);
            throw;
        }

        replica.Pending.Finish(pending, isAccepted: false);
        return false;
    }

    public void Dispose()
    {
        _deadline.Dispose();
        replica.SaveSettled();
        if (_turn is not null)
        {
            _coordinator.EndTurn(_callId);
        }
    }

    private async Task ReadAsync() => Take(await _deadline.AskAsync(Party, token => _coordinator.ReadAsync(_turn, token)).ConfigureAwait(false));

    private void Take(CoordinatorReading<TState> reading)
    {
        var accepted = (_reading = reading).State;
        accepted?.Snapshot.RequireLineageOf(replica.Version);
        replica.Tie.Require(CoordinatorId, replica.State.Snapshot.Annex.Coordinator?.Value);
        if (accepted is not null)
        {
            replica.Merge(accepted);
        }
    }

    private async Task<bool> WriteAsync(LockUse[] locks, TState state, CancellationToken token)
    {
        locks = locks.Contains(RoundLock.Opening) ? locks : [.. locks, RoundLock.Staying];
        var write = new CoordinatorWrite<TState>(_callId, _reading!.CoordinatorId, _reading.Position, locks, state);
        var isAccepted = await _coordinator.TryWriteAsync(write, token).WaitAsync(token).ConfigureAwait(false);
        _turn = isAccepted ? null : new(_callId, locks, (_turn?.Rejections ?? 0) + 1);
        return isAccepted;
    }
}
