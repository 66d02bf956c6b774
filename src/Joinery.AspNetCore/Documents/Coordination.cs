using Joinery.AspNetCore.Endpoint;
using Joinery.AspNetCore.Hosting;
using Joinery.Http.Protocol;
using Joinery.Runtime;

namespace Joinery.AspNetCore.Documents;

/// <summary>Passes clients' requests to the replica's coordinator and rights broker: its own, or those of the link to other servers.</summary>
internal sealed class Coordination<T, TState>(string key, IReplica<T, TState> replica, ICoordinatedReplica<TState> coordinated, Intake<T, TState> intake, SyncMonitor monitor)
    : ICoordination
    where TState : class, IReplicaState<TState>
{
    public async Task<ReadingMessage> ReadAsync(ReadMessage request, CancellationToken token) =>
        ReadingMessage.Of(await MergeReadingAsync(request.Turn, token).ConfigureAwait(false) with { State = replica.State }, request.Version);

    public async Task<WriteReply> WriteAsync(WriteMessage request, CancellationToken token)
    {
        CoordinatorWrite<TState>? accepted = null;
        WriteReply failure = new(WriteOutcome.Rejected);
        try
        {
            var write = intake.Admit(request);
            accepted = await coordinated.Coordinator.TryWriteAsync(write, token).ConfigureAwait(false) ? write : null;
        }
        catch (MergeRefusedException refusal) when (refusal.Cause == MergeRefusal.TooEarly)
        {
            // The call's next reading tells it what this server has.
        }
        catch (MergeRefusedException refusal)
        {
            monitor.Refused(key, refusal.Message);
            failure = new(WriteOutcome.Refused, refusal.Cause, Problem.Shorten(refusal.Message));
        }
        catch (CoordinatorUnavailableException error)
        {
            monitor.Failed(key, error);
            failure = new(WriteOutcome.Unavailable);
        }

        if (accepted is not null)
        {
            replica.Merge(accepted.State);
        }

        return accepted is not null || (request.Offered is { } offered && await FindOrShutOutAsync(request, offered, token).ConfigureAwait(false))
            ? new(WriteOutcome.Accepted)
            : failure;
    }

    public EndTurnMessage EndTurn(EndTurnMessage request)
    {
        coordinated.Coordinator.EndTurn(request.CallId);
        return request;
    }

    public async Task<GrantMessage> GrantAsync(RightsMessage message, CancellationToken token)
    {
        intake.Apply(message.News);
        var request = (message with { News = [] }).On(replica.State);
        if (!message.Version.IsAtMost(request.State.Version))
        {
            // Else rights that the client has spent would seem to be still there.
            throw new MergeRefusedException(MergeRefusal.TooEarly, "The request for rights builds on commits that this server lacks. Sync first.");
        }

        var grant = await coordinated.GrantAsync(request, token).ConfigureAwait(false);
        if (!grant.IsEnough)
        {
            var gifts = await coordinated.RightsBroker.AskAsync(request with { State = grant.State }, token).ConfigureAwait(false);
            grant = await coordinated.GrantAsync(request with { State = gifts }, token).ConfigureAwait(false);
        }

        return GrantMessage.Of(grant, message.Version);
    }

    private async Task<CoordinatorReading<TState>> MergeReadingAsync(TurnRequest? turn, CancellationToken token)
    {
        var reading = await coordinated.Coordinator.ReadAsync(turn, token).ConfigureAwait(false);
        if (reading.State is { } state)
        {
            replica.Merge(state);
        }

        return reading;
    }

    /// <summary>Whether another delivery of a write was accepted. If none was, none ever will be.</summary>
    /// <remarks>HTTP may deliver a request twice, here or to another server, and what failed this one, such as a rival's turn, may not fail the next.</remarks>
    private async Task<bool> FindOrShutOutAsync(WriteMessage request, Commit offered, CancellationToken token)
    {
        var (call, coordinator) = (Guid.NewGuid(), coordinated.Coordinator);
        LockUse[] fence = [request.Fence];
        for (TurnRequest? turn = null; ; turn = new(call, fence, 1))
        {
            var reading = await MergeReadingAsync(turn, token).ConfigureAwait(false);
            if (replica.Version.Includes(offered))
            {
                coordinator.EndTurn(call);
                return true;
            }

            if (reading.CoordinatorId != request.CoordinatorId)
            {
                throw new CoordinatorUnavailableException("The write is for another coordinator, so this one cannot tell its outcome.");
            }

            if (await coordinator.TryWriteAsync(new(call, reading.CoordinatorId, reading.Position, fence, reading.State ?? replica.State), token).ConfigureAwait(false))
            {
                return false;
            }
        }
    }
}
