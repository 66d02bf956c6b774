namespace Joinery.Runtime;

/// <summary>Opens the rounds that are due through the coordinator, as locked commits.</summary>
internal sealed class RoundOpening<T, TMembers, TState>(CoordinatedReplicaBase<T, TMembers, TState> replica, CoordinatorSession<T, TMembers, TState> session)
    where TMembers : struct, IMembers<TMembers, T>
    where TState : ReplicaStateBase<T, TMembers, TState>
{
    public async Task RunAsync()
    {
        while (replica.HeldState is var state && state.Snapshot.Roster.IsEnrolled(replica.Id) && Upkeep<T, TMembers>.IsReadyForNextRound(state.Snapshot))
        {
            // Taken before the state is read again, so that the state has all earlier commits of the id.
            var id = replica.Pending.TakeId();
            var snapshot = replica.HeldState.Snapshot;
            if (!Upkeep<T, TMembers>.IsReadyForNextRound(snapshot))
            {
                replica.Pending.ReturnId(id);
                return;
            }

            var pending = new PendingCommit(replica.NextCommit(snapshot, id), new(replica.Id, [], null));
            var opened = state.With(snapshot.InNextRound(pending.Commit).AcceptedBy(session.CoordinatorId, pending.Commit));
            replica.Pending.Add(pending);
            if (await OfferAsync(pending, opened).ConfigureAwait(false))
            {
                replica.Merge(opened);
                replica.Pending.Finish(pending, isAccepted: true);
            }

            await session.SyncAsync().ConfigureAwait(false);
        }
    }

    private async Task<bool> OfferAsync(PendingCommit pending, TState opened)
    {
        try
        {
            return await session.OfferAsync(pending, [RoundLock.Opening], opened).ConfigureAwait(false);
        }
        catch (OutcomeUnknownException)
        {
            // The sync that follows settles it, or says that the coordinator is out of reach.
            return false;
        }
    }
}
