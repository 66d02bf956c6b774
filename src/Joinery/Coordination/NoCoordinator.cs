namespace Joinery.Runtime;

/// <summary>The coordinator of a replica that was made from a state. One of its own would grant locks that the lineage's has granted.</summary>
internal sealed class NoCoordinator<TState> : ICoordinator<TState>
    where TState : class
{
    public Task<CoordinatorReading<TState>> ReadAsync(TurnRequest? turn, CancellationToken cancellationToken) => throw Missing();

    public Task<bool> TryWriteAsync(CoordinatorWrite<TState> write, CancellationToken cancellationToken) => throw Missing();

    public void EndTurn(Guid callId)
    {
    }

    private static CoordinatorUnavailableException Missing() =>
        new("This replica was made from a state, so it has no coordinator yet. Set its Coordinator to the one that the lineage uses.");
}
