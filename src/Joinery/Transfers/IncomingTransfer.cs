using Joinery.Runtime;

namespace Joinery;

/// <summary>Gathers the chunks of one large state or change, and gives it only when it is whole. Not thread-safe.</summary>
/// <remarks>Chunks may be lost, repeated or reordered. It holds one message at a time.</remarks>
public sealed class IncomingTransfer : IDisposable
{
    private readonly ChunkLog _chunks;

    /// <summary>Keeps the chunks in memory.</summary>
    public IncomingTransfer() => _chunks = new(new MemoryStream());

    /// <summary>Keeps the chunks in a file, and goes on from those that an earlier run left there.</summary>
    /// <exception cref="IOException">The file cannot be opened, is in use, or holds something else.</exception>
    public IncomingTransfer(string path) => _chunks = ChunkLog.Open(path);

    /// <summary>How far it has come. The sender needs this for the next chunk.</summary>
    public TransferPosition Position => _chunks.Position;

    /// <summary>The longest message that it takes. It starts at the format's limit of 1 GiB.</summary>
    public int MaxLength
    {
        get;
        init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "A size limit is above zero.");
    } = Limits.Bytes;

    /// <summary>Keeps what a chunk adds, and gives the new position. The first chunk of another message replaces the one under way; any other that does not follow on is ignored.</summary>
    /// <exception cref="MergeRefusedException">The chunk is damaged, or its message is too long. Nothing has changed.</exception>
    public TransferPosition Add(ReadOnlyMemory<byte> chunk)
    {
        var piece = Chunk.Decode(chunk);
        Limits.Require((ulong)piece.Length, MaxLength, "number of bytes");
        if (piece.Offset == 0 && (piece.Id, piece.Length) != (Position.Id, Position.Length))
        {
            _chunks.Clear();
        }

        var known = Position.Received - piece.Offset;
        if (known >= 0 && known < piece.Content.Length)
        {
            _chunks.AppendIfNext(piece with { Offset = Position.Received, Content = piece.Content[known..] });
        }

        return Position;
    }

    /// <summary>The whole message, for <c>Apply</c> or <c>FromBytes</c>. It stays here until <see cref="Clear"/>, so a crash before it is applied loses nothing.</summary>
    /// <exception cref="InvalidOperationException">Part of it has not arrived.</exception>
    /// <exception cref="MergeRefusedException">The chunks do not add up to the message that they name. They are dropped.</exception>
    public byte[] ReadMessage()
    {
        var (id, received, length) = Position;
        if (!Position.IsComplete)
        {
            throw new InvalidOperationException($"The message is not whole yet: {Text.Of(received)} of its {Text.Of(length)} bytes have arrived.");
        }

        var message = _chunks.Join();
        if (Chunk.IdOf(message) != id)
        {
            Clear();
            throw MergeRefusedException.Damaged("their chunks do not add up to the message that was sent");
        }

        return message;
    }

    /// <summary>Drops all chunks.</summary>
    public void Clear() => _chunks.Clear();

    /// <summary>Closes the file, and keeps the chunks in it.</summary>
    public void Dispose() => _chunks.Dispose();
}
