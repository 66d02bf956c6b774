namespace Joinery.Runtime;

/// <summary>Reads, gives and asks for one replica's escrow rights.</summary>
internal sealed class ReplicaRights<T, TMembers, TState>(CoordinatedReplicaBase<T, TMembers, TState> replica) : IRightsHolder
    where TMembers : struct, IMembers<TMembers, T>
    where TState : ReplicaStateBase<T, TMembers, TState>
{
    public Guid Id => replica.Id;

    public long Held(EscrowAddress address, EscrowDirection direction)
    {
        var snapshot = replica.State.Snapshot;
        return Spendable(snapshot, Require(snapshot, address), direction);
    }

    public void Give(EscrowAddress address, Transfer transfer) => replica.Step((state, value) =>
        (state.With(replica.Draft(state.Snapshot, Giving(state.Snapshot, value, address, transfer), replica.WriteId).WithoutLocks()), value));

    public Task GiveAsync(EscrowAddress address, Transfer transfer, CancellationToken cancellationToken) =>
        CommitAsync((snapshot, value) => Giving(snapshot, value, address, transfer), cancellationToken);

    public async Task<bool> RequestAsync(EscrowAddress address, EscrowDirection direction, long amount, CancellationToken cancellationToken)
    {
        using var deadline = replica.StartDeadline(cancellationToken);
        var state = replica.State;
        var place = Require(state.Snapshot, address);
        var missing = amount - Spendable(state.Snapshot, place, direction);
        if (missing <= 0)
        {
            return true;
        }

        // Others cannot see what this replica's pending commits have set aside.
        var wanted = long.CreateSaturating((Int128)HeldBy(state.Snapshot, Id, place, direction) + missing);
        var key = state.Snapshot.Plan.FindKeyForm(address.Path)!.Encode(address.Key);
        var request = new RightsRequest<TState>(Id, address.Path, key, direction, wanted, state) { GivenKey = address.Key };
        replica.Merge(await deadline.AskAsync("rights broker", token => replica.RightsBroker.AskAsync(request, token)).ConfigureAwait(false));
        var snapshot = replica.State.Snapshot;
        return Find(snapshot, address) is { } now && Spendable(snapshot, now, direction) >= amount;
    }

    public async Task<RightsGrant<TState>> GrantAsync(RightsRequest<TState> request, CancellationToken cancellationToken)
    {
        if (request.ReplicaId == Guid.Empty || request.Amount < 0 || !Enum.IsDefined(request.Direction))
        {
            throw new ArgumentException("A request for rights needs a replica's id, a direction, and an amount that is not negative.", nameof(request));
        }

        var address = new EscrowAddress(request.Member, request.State.Snapshot.Plan.FindKeyForm(request.Member)?.Decode(request.Key));
        replica.Merge(request.State);
        if (Answer(replica.State.Snapshot, address, request) is not null)
        {
            try
            {
                await CommitAsync((snapshot, value) => new(value, Answer(snapshot, address, request)), cancellationToken).ConfigureAwait(false);
            }
            catch (UpdateRefusedException refusal) when (refusal.Rule == DeletionRefusals.Rule)
            {
                // A gift would write a row that waits to be deleted, so there is none.
            }
        }

        var state = replica.State;
        var place = Find(state.Snapshot, address);
        return new(state, place is not null && HeldBy(state.Snapshot, request.ReplicaId, place, request.Direction) >= request.Amount);
    }

    private static EscrowPlace? Find(Snapshot<T, TMembers> snapshot, EscrowAddress address) => snapshot.Plan.Find(snapshot.Members, address);

    private static EscrowPlace Require(Snapshot<T, TMembers> snapshot, EscrowAddress address) =>
        Find(snapshot, address) ?? throw new KeyNotFoundException($"'{address.Path}' has no rights for the key {Text.Of(address.Key)}, as no row has that key.");

    private static Edit<T> Giving(Snapshot<T, TMembers> snapshot, T value, EscrowAddress address, Transfer transfer) =>
        new(value, new(Require(snapshot, address), address.Key, transfer));

    private static long HeldBy(Snapshot<T, TMembers> snapshot, Guid holder, EscrowPlace place, EscrowDirection direction) =>
        Held(new(holder, [], null) { Founder = snapshot.Version.Lineage!.Founder, Roster = snapshot.Roster }, place, direction);

    // Read outside the replica's turn, a state can be older than a reservation, hence the floor.
    private static long Held(RightsAccount account, EscrowPlace place, EscrowDirection direction) =>
        place.Ledger.IsBounded(direction) ? Math.Max(0, long.CreateSaturating(place.Ledger.Held(account, direction, place.Sources))) : long.MaxValue;

    private long Spendable(Snapshot<T, TMembers> snapshot, EscrowPlace place, EscrowDirection direction) =>
        Held(replica.Pending.OpenAccount(Id, snapshot.Version, snapshot.Roster), place, direction);

    private Gift? Answer(Snapshot<T, TMembers> snapshot, EscrowAddress address, RightsRequest<TState> request)
    {
        if (request.ReplicaId == Id || snapshot.Roster.IsRetired(request.ReplicaId) || Find(snapshot, address) is not { } place)
        {
            return null;
        }

        var amount = Math.Min(request.Amount - HeldBy(snapshot, request.ReplicaId, place, request.Direction), Spendable(snapshot, place, request.Direction));
        return amount > 0 ? new(place, address.Key, new(request.ReplicaId, request.Direction, amount)) : null;
    }

    private Task<T> CommitAsync(Func<Snapshot<T, TMembers>, T, Edit<T>> change, CancellationToken cancellationToken) =>
        new LockedCall<T, TMembers, TState>(replica, change, []).RunAsync(cancellationToken);
}
