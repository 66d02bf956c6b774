using Joinery.Http.Protocol;
using Joinery.Http.Transport;
using Joinery.Runtime;

namespace Joinery.Http.Coordination;

/// <summary>The server's coordinator. Each side sends only what the other lacks.</summary>
internal sealed class HttpCoordinator<TState>(Func<TState> current, ReplicaSync sync, Transfers transfers) : ICoordinator<TState>
    where TState : class, IReplicaState<TState>
{
    private volatile ReplicaVersion _lastRead = ReplicaVersion.None;

    public async Task<CoordinatorReading<TState>> ReadAsync(TurnRequest? turn, CancellationToken cancellationToken)
    {
        var mine = current();
        var reply = await transfers.AskAsync<ReadingMessage>(new ReadMessage(mine.Version, turn).ToBytes(), cancellationToken).ConfigureAwait(false);
        var reading = reply.On(mine);
        sync.ServerVersion = _lastRead = reply.Version;
        return reading;
    }

    public async Task<bool> TryWriteAsync(CoordinatorWrite<TState> write, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(write);
        var delivery = new Delivery();
        WriteReply reply;
        try
        {
            reply = Replies.Read<WriteReply>(await transfers.SendAsync(WriteMessage.Of(write, _lastRead).ToBytes(), delivery, cancellationToken).ConfigureAwait(false));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Only a WriteReply speaks for all deliveries. Any other refusal may answer a repeat of a write that was accepted.
            throw delivery.TryWithdraw()
                ? new CoordinatorUnavailableException($"The call was not sent, and has committed nothing. {error.Message}", error)
                : new SyncException($"The server did not say whether it accepted the call. {error.Message}", error);
        }

        return reply.Outcome switch
        {
            WriteOutcome.Accepted => true,
            WriteOutcome.Rejected => false,
            WriteOutcome.Refused => throw Replies.Refusal(reply.Refusal, reply.Reason),
            _ => throw new CoordinatorUnavailableException("The server could not record the call, so it has committed nothing. The server's log has the cause."),
        };
    }

    // A turn also runs out by itself, so a failure is of no interest.
    public void EndTurn(Guid callId) =>
        _ = Task.Run(async () => await ((Task)transfers.Channel.PostAsync(new EndTurnMessage(callId).ToBytes(), CancellationToken.None)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing));
}
