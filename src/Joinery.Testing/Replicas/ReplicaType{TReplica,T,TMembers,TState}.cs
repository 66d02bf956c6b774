using Joinery.Runtime;

namespace Joinery.Testing;

/// <inheritdoc/>
internal sealed class ReplicaType<TReplica, T, TMembers, TState> : ReplicaType
    where TReplica : ReplicaBase<T, TMembers, TState>, IReplica<TReplica, T, TState>
    where TMembers : struct, IMembers<TMembers, T>
    where TState : ReplicaStateBase<T, TMembers, TState>
{
    public override Type Replica => typeof(TReplica);

    public override Type Value => typeof(T);

    public override (Guid Id, object Value) Adopt(object replica)
    {
        var source = Typed(replica);
        source.Probe ??= Tripwire.Instance;
        return (source.Id, source.Value!);
    }

    public override bool HasEscrow(object state) => ((TState)state).Snapshot.Plan.HasEscrow;

    public override bool HasRoster(object state) => !((TState)state).Snapshot.Roster.IsEmpty;

    public override object ValueOf(object state) => ((TState)state).Value!;

    public override ReplicaVersion VersionOf(object state) => ((TState)state).Version;

    public override IReadOnlyList<BrokenInvariant> BrokenInvariants(object state) => ((TState)state).FindBrokenInvariants();

    public override object Merge(object mine, object theirs) => ((TState)mine).Merge((TState)theirs);

    public override object? ApplyAlone(object state, object before, object after)
    {
        try
        {
            return ((TState)state).With(((TState)state).Snapshot.Apply(((TState)after).ChangesSince(((TState)before).Version), isGuarded: false));
        }
        catch (MergeRefusedException refusal) when (refusal is { Cause: MergeRefusal.Damaged, InnerException: null })
        {
            return null;
        }
    }

    public override bool SameValues(object state, object other) => TMembers.Same(((TState)state).Value, ((TState)other).Value);

    // States are equal if their stamps are, and two runs of a program that is not deterministic write different values under one stamp.
    public override bool SameStates(object? state, object? other) => state is null || other is null ? state == other : state.Equals(other) && SameValues(state, other);

    public override bool AcceptsAll(IEnumerable<Point> offers, object anyState)
    {
        var coordinator = new InProcessCoordinator<TState>();
        var id = coordinator.ReadAsync(null, default).Result.CoordinatorId;
        return offers.All(offer => coordinator.TryWriteAsync(new(Guid.NewGuid(), id, offer.Position, offer.Locks, (TState)anyState), default).Result);
    }

    public override object Connect(Origin origin, int index, int nodes, TimeProvider clock, IReplicaProbe probe, IRemote remote)
    {
        // The program and an answer to each other node may all wait for the coordinator at once.
        var replica = Copy(origin, index, clock, lockedCalls: nodes);
        if (replica is CoordinatedReplicaBase<T, TMembers, TState> coordinated)
        {
            var (link, broker) = (new RemoteLink<TState>(remote, CoordinatorIdOf(origin)), new InProcessRightsBroker<TState>());
            foreach (var donor in Enumerable.Range(0, nodes))
            {
                broker.Join(origin.IdOf(donor), (request, _) => link.AskAsync(donor, request));
            }

            (coordinated.Coordinator, coordinated.RightsBroker) = (link, broker);
        }

        replica.Probe = probe;
        return replica;
    }

    public override object[] Family(Origin origin, int count, TimeProvider clock)
    {
        var replicas = Enumerable.Range(0, count).Select(index => Copy(origin, index, clock, lockedCalls: 1)).ToList();
        var coordinator = new ReplayCoordinator<TState> { Id = CoordinatorIdOf(origin) };
        foreach (var replica in replicas.OfType<CoordinatedReplicaBase<T, TMembers, TState>>())
        {
            replica.Coordinator = coordinator;
        }

        return [.. replicas];
    }

    public override object StateOf(object replica) => Typed(replica).HeldState;

    public override void Hold(object replica, object state)
    {
        if (!ReferenceEquals(state, StateOf(replica)))
        {
            Typed(replica).HeldState = (TState)state;
        }
    }

    public override void MergeInto(object replica, object state) => Typed(replica).Merge((TState)state);

    public override bool IsObserved(object replica) => Typed(replica).IsObserved;

    public override async Task<bool> GrantAsync(object replica, Point request)
    {
        var wish = request.Wish!;
        var grant = await ((CoordinatedReplicaBase<T, TMembers, TState>)replica)
            .GrantAsync(new(wish.ReplicaId, wish.Member, Convert.FromHexString(wish.KeyInHex), wish.Direction, wish.Amount, (TState)request.State!)).ConfigureAwait(false);
        return grant.IsEnough;
    }

    private static ReplicaBase<T, TMembers, TState> Typed(object replica) => (ReplicaBase<T, TMembers, TState>)replica;

    // A lineage refuses any coordinator but the one that it has used.
    private static Guid CoordinatorIdOf(Origin origin) => ((TState)origin.State).Snapshot.Annex.Coordinator?.Value ?? Origin.WriterOf(-1, -1);

    private static ReplicaBase<T, TMembers, TState> Copy(Origin origin, int index, TimeProvider clock, int lockedCalls)
    {
        var replica = TReplica.Reopen((TState)origin.State, origin.IdOf(index), clock);
        replica.WriteId = Origin.WriterOf(index, 0);
        replica.Step((state, _) => (state, (T)origin.LocalsOf(index)));
        if (replica is CoordinatedReplicaBase<T, TMembers, TState> coordinated)
        {
            coordinated.Timeout = Timeout.InfiniteTimeSpan;
            for (var call = lockedCalls; call > 0; call--)
            {
                coordinated.Pending.ReturnId(Origin.WriterOf(index, call));
            }
        }

        return replica;
    }
}
