namespace Joinery;

/// <summary>What a generated <c>Replica</c> of a type with locks or escrow can do besides, for code that works with any of them.</summary>
public interface ICoordinatedReplica<TState> : IReplica
    where TState : class
{
    /// <summary>The way to the lineage's one coordinator.</summary>
    ICoordinator<TState> Coordinator { get; set; }

    /// <summary>The coordinator that this replica can be for its lineage. With a store, it saves what it accepts there.</summary>
    ICoordinator<TState> OwnCoordinator { get; }

    /// <summary>The way to ask other replicas for escrow rights.</summary>
    IRightsBroker<TState> RightsBroker { get; set; }

    /// <summary>Merges all that the coordinator has accepted, and settles every call whose outcome is unknown.</summary>
    Task SyncAsync(CancellationToken cancellationToken = default);

    /// <summary>Merges the request's state, and gives the replica that asks as many of the rights that it lacks as this one holds.</summary>
    Task<RightsGrant<TState>> GrantAsync(RightsRequest<TState> request, CancellationToken cancellationToken = default);
}
