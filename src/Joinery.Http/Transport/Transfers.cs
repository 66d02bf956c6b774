using System.Net;
using Joinery.Http.Protocol;
using Joinery.Runtime;

namespace Joinery.Http.Transport;

/// <summary>Carries requests and replies of any size. A large one goes in chunks, which the receiver keeps by the message's digest.</summary>
internal sealed class Transfers(Channel channel, Retries retries, int chunkSize)
{
    // Shrinks to what the server and the proxies before it accept.
    private volatile int _largestBody = chunkSize;

    public Channel Channel => channel;

    public async Task<TReply> AskAsync<TReply>(byte[] request, CancellationToken token)
        where TReply : IMessage<TReply>
    {
        using var download = new IncomingTransfer();
        return await ReceiveAsync<TReply>(await SendAsync(request, null, token).ConfigureAwait(false), download, token).ConfigureAwait(false);
    }

    /// <summary>Gives the reply, or a <see cref="StoredMessage"/> in its place. Chunks do nothing by themselves, so they are no part of the delivery.</summary>
    public async Task<byte[]> SendAsync(byte[] request, Delivery? delivery, CancellationToken token)
    {
        while (true)
        {
            var size = Math.Min(request.Length, _largestBody);
            try
            {
                var body = request.Length == size ? request : await UploadAsync(new(request), size, token).ConfigureAwait(false);
                return await channel.PostAsync(body, delivery, TimeSpan.Zero, token).ConfigureAwait(false);
            }
            catch (SyncException error) when (error.StatusCode == HttpStatusCode.RequestEntityTooLarge && size > SyncProtocol.SmallestChunk)
            {
                _largestBody = Math.Max(size / 2, SyncProtocol.SmallestChunk);
            }
        }
    }

    public async Task<TReply> ReceiveAsync<TReply>(byte[] reply, IncomingTransfer download, CancellationToken token)
        where TReply : IMessage<TReply> =>
        Replies.Read<TReply>(Replies.Decode(() => Messages.KindOf(reply)) == StoredMessage.Kind
            ? await DownloadAsync(Replies.Read<StoredMessage>(reply).Id, download, token).ConfigureAwait(false)
            : reply);

    /// <remarks>It asks even for a message that is whole here, as only the server can tell that it belongs to this document.</remarks>
    public async Task<byte[]> DownloadAsync(Guid id, IncomingTransfer download, CancellationToken token)
    {
        do
        {
            var offset = download.Position.Id == id ? download.Position.Received : 0;
            var reply = Replies.Read<ChunkMessage>(await channel.PostAsync(new DownloadRequest(id, offset).ToBytes(), token).ConfigureAwait(false));
            var position = Replies.Decode(() => download.Add(reply.Chunk));
            RequireProgress(position.Id == id && (position.Received > offset || position.IsComplete));
            retries.NoteChunk(SyncStage.Downloading, position);
        }
        while (!download.Position.IsComplete);

        var message = Replies.Decode(download.ReadMessage);
        download.Clear();
        return message;
    }

    private static void RequireProgress(bool hasMoved)
    {
        if (!hasMoved)
        {
            throw new SyncException("A large transfer has lost ground. If several servers share the address, send each client to one of them.");
        }
    }

    private async Task<byte[]> UploadAsync(OutgoingTransfer upload, int size, CancellationToken token)
    {
        // An empty chunk asks how far an earlier attempt came.
        var position = await PutAsync(new Chunk(upload.Id, upload.Length, 0, default).Encode()).ConfigureAwait(false);
        while (!position.IsComplete)
        {
            var next = await PutAsync(upload.ChunkAfter(position, size)).ConfigureAwait(false);
            RequireProgress(next.Received > position.Received && next.Received <= next.Length);
            retries.NoteChunk(SyncStage.Uploading, position = next);
        }

        return new StoredMessage(upload.Id).ToBytes();

        async Task<TransferPosition> PutAsync(byte[] chunk) =>
            new(upload.Id, Replies.Read<UploadReply>(await channel.PostAsync(new ChunkMessage(chunk).ToBytes(), token).ConfigureAwait(false)).Received, upload.Length);
    }
}
