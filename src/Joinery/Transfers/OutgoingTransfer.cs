using Joinery.Runtime;

namespace Joinery;

/// <summary>Cuts one large state or change into chunks for an <see cref="IncomingTransfer"/>. Immutable, so it can serve many receivers at once.</summary>
public sealed class OutgoingTransfer
{
    private readonly ReadOnlyMemory<byte> _message;

    /// <summary>Sends what <c>ToBytes</c> or <c>ChangesSince</c> gave. The bytes are not copied.</summary>
    public OutgoingTransfer(ReadOnlyMemory<byte> message)
    {
        ArgumentOutOfRangeException.ThrowIfZero(message.Length, nameof(message));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(message.Length, Limits.Bytes, nameof(message));
        (_message, Id) = (message, Chunk.IdOf(message.Span));
    }

    /// <summary>A digest of the message, by which a sender finds the transfer that a receiver's position names.</summary>
    public Guid Id { get; }

    /// <summary>The number of bytes in the message.</summary>
    public int Length => _message.Length;

    /// <summary>The chunk that a receiver needs next: the first, if its position is not one in this message.</summary>
    /// <param name="position">The receiver's.</param>
    /// <param name="size">The most bytes of the message to put in the chunk, which adds at most 40 of its own.</param>
    public byte[] ChunkAfter(TransferPosition position, int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        var offset = position.Id == Id && (uint)position.Received <= (uint)Length ? position.Received : 0;
        return new Chunk(Id, Length, offset, _message.Slice(offset, Math.Min(Math.Min(size, Limits.Bytes / 2), Length - offset))).Encode();
    }
}
