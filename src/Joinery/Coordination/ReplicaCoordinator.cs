namespace Joinery.Runtime;

/// <summary>A replica's own coordinator. It is apart from the replica, in memory, until the replica has a store.</summary>
internal sealed class ReplicaCoordinator<T, TMembers, TState>(CoordinatedReplicaBase<T, TMembers, TState> replica, TState? accepted) : ICoordinatorHost<TState>
    where TMembers : struct, IMembers<TMembers, T>
    where TState : ReplicaStateBase<T, TMembers, TState>
{
    public InProcessCoordinator<TState> Coordinator { get; } = new(replica.Id, accepted);

    public TState State => replica.HeldState;

    public void Accept(TState state)
    {
        try
        {
            replica.MergeQuietly(state);
        }
        catch (Exception error) when (error is not MergeRefusedException)
        {
            throw new CoordinatorUnavailableException($"The coordinator could not save the call, so it has not committed. {error.Message}", error);
        }
    }

    public void Announce(TState state)
    {
        // The replica's own call runs the handlers when it ends. Here, an error of theirs would make its outcome look unknown.
        if (!replica.Pending.IsOffering(state.Version))
        {
            replica.RaiseEvents();
        }
    }
}
