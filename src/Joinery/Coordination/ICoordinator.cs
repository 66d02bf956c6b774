namespace Joinery;

/// <summary>Orders the commits whose locks exclude each other. All replicas of a lineage must reach the same one.</summary>
public interface ICoordinator<TState>
    where TState : class
{
    /// <summary>Gives the position of the last accepted write, with the merge of all accepted states.</summary>
    /// <param name="turn">Set when a call has been rejected. The coordinator may make it wait, then briefly reject its rivals.</param>
    /// <param name="cancellationToken">Cancelled when the caller stops waiting.</param>
    Task<CoordinatorReading<TState>> ReadAsync(TurnRequest? turn, CancellationToken cancellationToken);

    /// <summary>Atomically accepts a write, unless it excludes one that was accepted after its position. Ends the call's turn.</summary>
    /// <returns>False only if the write has not been accepted and never will be. After an exception its outcome is unknown.</returns>
    /// <exception cref="CoordinatorUnavailableException">The write was certainly not sent.</exception>
    Task<bool> TryWriteAsync(CoordinatorWrite<TState> write, CancellationToken cancellationToken);

    /// <summary>Ends the turn of a call that has nothing to write. A hint that may be lost; it must not block or throw.</summary>
    void EndTurn(Guid callId);
}
