using Joinery.Nats.Storage;
using Joinery.Runtime;
using Microsoft.Extensions.Logging;
using NATS.Client.Core;

namespace Joinery.Nats.Documents;

/// <summary>Asks the servers that have a document open for rights, one at a time, so that they do not all give. States and gifts travel through the stream.</summary>
internal sealed class StreamRightsBroker<T, TState>(DocumentLog log, IReplica<T, TState> replica, SharedView view, Publisher<T, TState> publisher, ILogger logger) : IRightsBroker<TState>
    where TState : class, IReplicaState<TState>
{
    private static readonly TimeSpan RollCall = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);
    private static readonly NatsRawSerializer<byte[]> Bytes = NatsRawSerializer<byte[]>.Default;

    private INatsConnection Connection => log.Stream.Connection;

    public async Task<TState> AskAsync(RightsRequest<TState> request, CancellationToken cancellationToken)
    {
        replica.Merge(request.State);
        var inbox = Connection.NewInbox();
        var present = await Connection.SubscribeCoreAsync(inbox, serializer: Bytes, cancellationToken: cancellationToken).ConfigureAwait(false);
        await using (present.ConfigureAwait(false))
        {
            await publisher.FlushAsync(cancellationToken).ConfigureAwait(false);
            await Connection.PublishAsync(log.Rights + ".all", replyTo: inbox, cancellationToken: cancellationToken).ConfigureAwait(false);
            while (await NextAsync(present, cancellationToken).ConfigureAwait(false) is { } donor)
            {
                if (donor != replica.Id && donor != request.ReplicaId && await AskAsync(donor, request, cancellationToken).ConfigureAwait(false))
                {
                    break;
                }
            }
        }

        return replica.State;
    }

    /// <summary>Answers other servers until cancelled.</summary>
    public async Task ServeAsync(CancellationToken token)
    {
        await foreach (var message in Connection.SubscribeAsync(log.Rights + ".*", serializer: Bytes, cancellationToken: token).ConfigureAwait(false))
        {
            if (message.ReplyTo is not null && await AnswerAsync(message, token).ConfigureAwait(false) is { } answer)
            {
                await message.ReplyAsync(answer, serializer: Bytes, cancellationToken: token).ConfigureAwait(false);
            }
        }
    }

    private static async Task<Guid?> NextAsync(INatsSub<byte[]> present, CancellationToken token)
    {
        using var waiting = CancellationTokenSource.CreateLinkedTokenSource(token);
        waiting.CancelAfter(RollCall);
        try
        {
            return (await present.Msgs.ReadAsync(waiting.Token).ConfigureAwait(false)).Data is { Length: 16 } id ? new(id) : null;
        }
        catch (OperationCanceledException) when (!token.IsCancellationRequested)
        {
            return null;
        }
    }

    private string SubjectOf(Guid server) => $"{log.Rights}.{server:N}";

    private async Task<bool> AskAsync(Guid donor, RightsRequest<TState> request, CancellationToken token)
    {
        var asked = new Asked(await publisher.FlushAsync(token).ConfigureAwait(false), new(request.ReplicaId, request.Member, request.Key, request.Direction, request.Amount, ReplicaVersion.None, []));
        try
        {
            var reply = await Connection.RequestAsync(SubjectOf(donor), asked.ToBytes(), null, Bytes, Bytes, replyOpts: new() { Timeout = Patience }, cancellationToken: token).ConfigureAwait(false);
            var granted = Messages.Read<Granted>(reply.Data);
            await view.WhenAsync(now => now.Applied >= granted.Sequence, token).ConfigureAwait(false);
            return granted.IsEnough;
        }
        catch (NatsException)
        {
            // This server has gone, but the next one may answer.
            return false;
        }
    }

    private async Task<byte[]?> AnswerAsync(NatsMsg<byte[]> message, CancellationToken token)
    {
        if (message.Subject != SubjectOf(replica.Id))
        {
            return message.Subject.EndsWith(".all", StringComparison.Ordinal) && view.Current is { IsCurrent: true } ? replica.Id.ToByteArray() : null;
        }

        using var patience = CancellationTokenSource.CreateLinkedTokenSource(token);
        patience.CancelAfter(Patience);
        try
        {
            var asked = Messages.Read<Asked>(message.Data);
            await view.WhenAsync(now => now.Applied >= asked.Sequence, patience.Token).ConfigureAwait(false);
            var grant = await ((ICoordinatedReplica<TState>)replica).GrantAsync(asked.Request.On(replica.State), patience.Token).ConfigureAwait(false);
            return new Granted(await publisher.FlushAsync(patience.Token).ConfigureAwait(false), grant.IsEnough).ToBytes();
        }
        catch (Exception error) when (error is not OutOfMemoryException && !token.IsCancellationRequested)
        {
            Log.NotGranted(logger, log.Key, error);
            return new Granted(0, false).ToBytes();
        }
    }

    /// <summary>A request whose state is in the stream by <paramref name="Sequence"/>.</summary>
    private sealed record Asked(ulong Sequence, RightsMessage Request) : IMessage<Asked>
    {
        public static byte Kind => 52;

        public static Asked Decode(ByteReader input) => new(input.Unsigned(long.MaxValue), RightsMessage.Decode(input));

        public void Encode(ByteWriter output)
        {
            output.Unsigned(Sequence);
            Request.Encode(output);
        }
    }

    /// <summary>An answer whose gift is in the stream by <paramref name="Sequence"/>.</summary>
    private sealed record Granted(ulong Sequence, bool IsEnough) : IMessage<Granted>
    {
        public static byte Kind => 53;

        public static Granted Decode(ByteReader input) => new(input.Unsigned(long.MaxValue), input.Flag());

        public void Encode(ByteWriter output)
        {
            output.Unsigned(Sequence);
            output.Flag(IsEnough);
        }
    }
}
