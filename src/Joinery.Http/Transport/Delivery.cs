using System.Net;

namespace Joinery.Http.Transport;

/// <summary>Knows whether a message can have left this process. No error or status tells that, as a handler or proxy may have sent it before.</summary>
internal sealed class Delivery
{
    private Stage _stage;

    private enum Stage
    {
        Unsent,
        Started,
        Withdrawn,
    }

    public HttpContent Carry(byte[] message) => new Content(this, message);

    /// <summary>Makes sure that the message is never sent, unless some of it may have been.</summary>
    public bool TryWithdraw() => Interlocked.CompareExchange(ref _stage, Stage.Withdrawn, Stage.Unsent) != Stage.Started;

    private bool TryStart() => Interlocked.CompareExchange(ref _stage, Stage.Started, Stage.Unsent) != Stage.Withdrawn;

    private sealed class Content(Delivery delivery, byte[] message) : HttpContent
    {
        protected override Task SerializeToStreamAsync(Stream stream, TransportContext? context) => SerializeToStreamAsync(stream, context, CancellationToken.None);

        protected override Task SerializeToStreamAsync(Stream stream, TransportContext? context, CancellationToken cancellationToken) =>
            delivery.TryStart() ? stream.WriteAsync(message, cancellationToken).AsTask() : throw new IOException("The request has been withdrawn.");

        protected override bool TryComputeLength(out long length)
        {
            length = message.Length;
            return true;
        }
    }
}
