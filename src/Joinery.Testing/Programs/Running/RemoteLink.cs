namespace Joinery.Testing;

/// <summary>Turns a replica's calls to the coordinator and to other nodes into points of a schedule.</summary>
/// <remarks>It leaves out turns, which only delay calls, and a schedule can delay any call.</remarks>
internal sealed class RemoteLink<TState>(IRemote remote, Guid coordinatorId) : ICoordinator<TState>
    where TState : class
{
    public async Task<CoordinatorReading<TState>> ReadAsync(TurnRequest? turn, CancellationToken cancellationToken)
    {
        var reply = await remote.CallAsync(new(PointKind.Fetch)).ConfigureAwait(false);
        return new(coordinatorId, reply.Position, (TState)reply.View.State);
    }

    public async Task<bool> TryWriteAsync(CoordinatorWrite<TState> write, CancellationToken cancellationToken) =>
        (await remote.CallAsync(new(PointKind.Offer) { State = write.State, Position = write.Position, Locks = write.Locks }).ConfigureAwait(false)).IsYes;

    public void EndTurn(Guid callId)
    {
    }

    public async Task<RightsGrant<TState>> AskAsync(int donor, RightsRequest<TState> request)
    {
        var wish = new RightsWish(donor, request.ReplicaId, request.Member, request.GivenKey, Convert.ToHexString(request.Key.Span), request.Direction, request.Amount);
        var reply = await remote.CallAsync(new(PointKind.Ask) { State = request.State, Wish = wish }).ConfigureAwait(false);
        return new((TState)reply.View.State, reply.IsYes);
    }
}
