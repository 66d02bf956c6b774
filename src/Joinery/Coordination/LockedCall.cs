using System.Runtime.ExceptionServices;

namespace Joinery.Runtime;

/// <summary>Reads the coordinator, runs a change, and offers its commit, until one is accepted. It holds nothing while it waits.</summary>
/// <param name="replica">The replica that is called.</param>
/// <param name="change">Runs during the replica's turn, once for each attempt.</param>
/// <param name="declared">The locks that the operation's attributes name.</param>
internal sealed class LockedCall<T, TMembers, TState>(
    CoordinatedReplicaBase<T, TMembers, TState> replica,
    Func<Snapshot<T, TMembers>, T, Edit<T>> change,
    LockUse[] declared)
    where TMembers : struct, IMembers<TMembers, T>
    where TState : ReplicaStateBase<T, TMembers, TState>
{
    public async Task<T> RunAsync(CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var local = declared.Length == 0 ? TryLocally() : null;
        if (local is { IsCommitted: true })
        {
            return local.Value;
        }

        using var session = new CoordinatorSession<T, TMembers, TState>(replica, cancellationToken);
        var isAhead = declared.Length > 0 && session.TrySyncAhead();
        try
        {
            await (isAhead ? Task.CompletedTask : session.SyncAsync()).ConfigureAwait(false);
        }
        catch (CoordinatorUnavailableException) when (local is not null)
        {
            // Nothing shows that the call needs a lock, so it ends as its plain form would.
            local.Error?.Throw();
            return local.Value;
        }

        for (; ; isAhead = false)
        {
            var (value, offer) = Attempt(session.CoordinatorId, isAhead);
            if (offer is null && !isAhead)
            {
                return value;
            }

            if (offer is not null && await session.OfferAsync(offer.Pending, offer.Locks, offer.State).ConfigureAwait(false))
            {
                return Accept(offer);
            }

            await session.SyncAsync().ConfigureAwait(false);
        }
    }

    private static bool ChangesLocalMembers(TState state, T before, T after) =>
        !EqualityComparer<T>.Default.Equals(TMembers.KeepLocal(state.Value, before), TMembers.KeepLocal(state.Value, after));

    /// <summary>Commits a change that needs no lock. Gives null for one that does.</summary>
    private LocalOutcome? TryLocally()
    {
        ExceptionDispatchInfo? error = null;
        bool needsLocks = false, isCommitted = false;
        var value = replica.Step((state, current) =>
        {
            try
            {
                var edit = change(state.Snapshot, current);
                var draft = replica.Draft(state.Snapshot, edit, replica.WriteId);
                needsLocks = draft.NeedsLocks;
                isCommitted = !needsLocks && (draft.Next != state.Snapshot || ChangesLocalMembers(state, current, edit.Value));
                return isCommitted ? (state.With(draft.Next), edit.Value) : (state, current);
            }
            catch (Exception refusal) when (refusal is not OutOfMemoryException)
            {
                // The cause may be a stale value, which the coordinator's state would put right.
                error = ExceptionDispatchInfo.Capture(refusal);
                return (state, current);
            }
        });
        return needsLocks ? null : new(value, isCommitted, error);
    }

    /// <summary>Runs the change. Ahead of the coordinator's answer it only makes an offer, as no other outcome is checked against the latest state.</summary>
    private (T Value, Offer? Offer) Attempt(Guid coordinator, bool isAhead)
    {
        Offer? offer = null;
        try
        {
            var value = replica.Step((state, current) =>
            {
                try
                {
                    var prepared = Prepare(state, current, coordinator, out offer);
                    return isAhead ? (state, current) : prepared;
                }
                catch (Exception refusal) when (isAhead && refusal is not OutOfMemoryException)
                {
                    // It is thrown again if the latest state gives it too.
                    return (state, current);
                }
            });
            return (value, offer);
        }
        catch when (offer is not null)
        {
            // The handler of another thread's change has thrown, so the offer is never sent.
            replica.Pending.Finish(offer.Pending, isAccepted: false);
            throw;
        }
    }

    private (TState State, T Local) Prepare(TState state, T current, Guid coordinator, out Offer? offer)
    {
        offer = null;
        var edit = change(state.Snapshot, current);
        if (declared.Length == 0 && replica.Draft(state.Snapshot, edit, replica.WriteId) is { NeedsLocks: false } free)
        {
            return (state.With(free.Next), edit.Value);
        }

        var id = replica.Pending.TakeId();
        try
        {
            var draft = replica.Draft(state.Snapshot, edit, id);
            if (draft.Next == state.Snapshot)
            {
                return (state, edit.Value);
            }

            var offered = state.With(draft.Next.AcceptedBy(coordinator, draft.Locks.Commit));
            offer = new(new(draft.Locks.Commit, draft.Account), [.. declared, .. draft.Locks.Uses], offered, current, edit.Value);
            replica.Pending.Add(offer.Pending);
            return (state, current);
        }
        finally
        {
            if (offer is null)
            {
                replica.Pending.ReturnId(id);
            }
        }
    }

    private T Accept(Offer offer)
    {
        try
        {
            return replica.Step((state, current) =>
            {
                // Local members have no merge, so the call's replace those set meanwhile only if it changed some.
                var local = ReferenceEquals(current, offer.Before) || ChangesLocalMembers(offer.State, offer.Before, offer.After) ? offer.After : current;
                return (state.Merge(offer.State), local);
            });
        }
        catch (Exception error) when (!replica.HeldState.Version.Includes(offer.Pending.Commit))
        {
            // The store has failed, but the coordinator has the commit, so the next sync brings it.
            throw new OutcomeUnknownException(replica.Pending.MarkLost(offer.Pending), error);
        }
        finally
        {
            if (replica.HeldState.Version.Includes(offer.Pending.Commit))
            {
                replica.Pending.Finish(offer.Pending, isAccepted: true);
            }
        }
    }

    private sealed record LocalOutcome(T Value, bool IsCommitted, ExceptionDispatchInfo? Error);

    private sealed record Offer(PendingCommit Pending, LockUse[] Locks, TState State, T Before, T After);
}
