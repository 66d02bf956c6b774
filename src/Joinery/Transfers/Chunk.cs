using System.Security.Cryptography;

namespace Joinery.Runtime;

/// <summary>A piece of a message, with the place where it belongs.</summary>
internal readonly record struct Chunk(Guid Id, int Length, int Offset, ReadOnlyMemory<byte> Content)
{
    private const int IdSize = 16;

    /// <summary>Where a receiver stands that has this chunk and all before it.</summary>
    public TransferPosition End => new(Id, Offset + Content.Length, Length);

    public static Guid IdOf(ReadOnlySpan<byte> message) => new(SHA256.HashData(message).AsSpan(0, IdSize), bigEndian: true);

    public static Chunk Decode(ReadOnlyMemory<byte> bytes)
    {
        var body = Frame.Open(bytes, Frame.Chunk);
        var input = new ByteReader(body);
        var (id, length) = (input.Id(), Limits.Require(input.Unsigned(), Limits.Bytes, "number of bytes"));
        var (offset, size) = ((int)input.Unsigned((ulong)length), input.Count());
        ByteReader.Require(length > 0 && size <= length - offset, "a chunk lies outside its message");
        input.Take(size);
        input.End();
        return new(id, length, offset, body.AsMemory(body.Count - size));
    }

    public byte[] Encode()
    {
        var head = new ByteWriter();
        head.Id(Id);
        head.Count(Length);
        head.Count(Offset);
        head.Count(Content.Length);
        return Frame.Seal(Frame.Chunk, head.Written, Content.Span);
    }
}
