using System.Buffers.Binary;

namespace Joinery.Runtime;

/// <summary>The chunks of one message in a stream, in order, each after its size.</summary>
/// <remarks>Nothing is forced to disk. Each chunk has a checksum, so a crash costs only the chunks from the first torn one, which are sent again.</remarks>
internal sealed class ChunkLog(Stream stream) : IDisposable
{
    private long _end;

    public TransferPosition Position { get; private set; }

    private static ReadOnlySpan<byte> Mark => "Joinery chunks 1"u8;

    public static ChunkLog Open(string path)
    {
        var log = new ChunkLog(new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0));
        try
        {
            log.Recover(path);
            return log;
        }
        catch
        {
            log.Dispose();
            throw;
        }
    }

    public void AppendIfNext(Chunk chunk)
    {
        if (!IsNext(chunk))
        {
            return;
        }

        var bytes = chunk.Encode();
        Span<byte> size = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(size, bytes.Length);
        stream.Position = _end;
        stream.Write(_end == 0 ? Mark : []);
        stream.Write(size);
        stream.Write(bytes);
        (_end, Position) = (stream.Position, chunk.End);
    }

    public byte[] Join()
    {
        var message = new byte[Position.Length];
        foreach (var chunk in Read().TakeWhile(chunk => chunk.Length == message.Length))
        {
            chunk.Content.CopyTo(message.AsMemory(chunk.Offset));
        }

        return message;
    }

    public void Clear()
    {
        stream.SetLength(0);
        (stream as MemoryStream)?.Capacity = 0;
        (_end, Position) = (0, default);
    }

    public void Dispose() => stream.Dispose();

    private bool IsNext(Chunk chunk) => chunk.Offset == Position.Received && (chunk.Offset == 0 || (chunk.Id, chunk.Length) == (Position.Id, Position.Length));

    private void Recover(string path)
    {
        Span<byte> start = stackalloc byte[Mark.Length];
        if (!Mark.StartsWith(start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)]))
        {
            throw new IOException($"'{path}' holds something other than the chunks of a transfer. Give the transfer a file of its own.");
        }

        foreach (var chunk in Read().TakeWhile(IsNext))
        {
            (_end, Position) = (stream.Position, chunk.End);
        }

        stream.SetLength(_end);
    }

    private IEnumerable<Chunk> Read()
    {
        stream.Position = Mark.Length;
        while (ReadNext() is { } chunk)
        {
            yield return chunk;
        }
    }

    private Chunk? ReadNext()
    {
        Span<byte> head = stackalloc byte[sizeof(int)];
        if (stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false) < head.Length
            || (BinaryPrimitives.ReadUInt32LittleEndian(head) is var size && size > Math.Min(Limits.Bytes, stream.Length - stream.Position)))
        {
            return null;
        }

        var bytes = new byte[size];
        stream.ReadExactly(bytes);
        try
        {
            return Chunk.Decode(bytes);
        }
        catch (MergeRefusedException)
        {
            return null;
        }
    }
}
