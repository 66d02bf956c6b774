using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Joinery.Runtime;

/// <summary>What surrounds every message: a mark, its kind and its format before it, and a checksum after. All formats keep this frame.</summary>
internal static class Frame
{
    public const byte Changes = (byte)'C';
    public const byte Version = (byte)'V';
    public const byte Chunk = (byte)'K';
    public const byte Pending = (byte)'P';
    public const byte Request = (byte)'M';
    public const byte Format = 1;
    public const int HeadSize = 4;
    public const int ChecksumSize = 4;

    private static ReadOnlySpan<byte> Mark => "JN"u8;

    public static byte[] Seal(byte kind, ReadOnlySpan<byte> head, ReadOnlySpan<byte> body)
    {
        var size = (long)HeadSize + head.Length + body.Length + ChecksumSize;
        var bytes = GC.AllocateUninitializedArray<byte>(size <= Limits.Bytes ? (int)size : throw ByteWriter.TooLarge());
        Mark.CopyTo(bytes);
        (bytes[2], bytes[3]) = (kind, Format);
        head.CopyTo(bytes.AsSpan(HeadSize));
        body.CopyTo(bytes.AsSpan(HeadSize + head.Length));
        WriteChecksum(bytes);
        return bytes;
    }

    public static void WriteChecksum(Span<byte> message) => BinaryPrimitives.WriteUInt32LittleEndian(message[^ChecksumSize..], Checksum(message[..^ChecksumSize]));

    /// <summary>Checks the frame, and gives what is inside it.</summary>
    public static ArraySegment<byte> Open(ReadOnlyMemory<byte> message, byte kind)
    {
        var bytes = message.Span;
        Limits.Require((ulong)bytes.Length, Limits.Bytes, "number of bytes");
        if (bytes.Length < HeadSize + ChecksumSize || !bytes.StartsWith(Mark))
        {
            throw MergeRefusedException.Damaged(Mark.StartsWith(bytes) || bytes.StartsWith(Mark) ? "they are cut short" : "they do not start as Joinery's do");
        }

        if (BinaryPrimitives.ReadUInt32LittleEndian(bytes[^ChecksumSize..]) != Checksum(bytes[..^ChecksumSize]))
        {
            throw MergeRefusedException.Damaged("their checksum does not match, so they were cut or altered");
        }

        if (bytes[3] != Format)
        {
            throw bytes[3] > Format ? MergeRefusedException.Newer("format", bytes[3]) : MergeRefusedException.Damaged("there is no format 0");
        }

        if (bytes[2] != kind)
        {
            throw bytes[2] switch
            {
                Chunk => new(MergeRefusal.OtherType, "The bytes hold one chunk of a message. Add them to an IncomingTransfer."),
                Changes or Version when kind == Chunk => new(MergeRefusal.OtherType, "The bytes hold a whole message, not a chunk from an OutgoingTransfer."),
                Request => new(MergeRefusal.OtherType, "The bytes hold a request to a server, or its reply."),
                Changes or Version when kind == Request => new(MergeRefusal.OtherType, "The bytes hold no request to a server. Send them with a SyncClient."),
                Pending => new(MergeRefusal.OtherType, "The bytes hold a replica's pending commits, which only its store keeps."),
                Version => new(MergeRefusal.OtherType, "The bytes hold a version, not a state or changes. Read them with ReplicaVersion.FromBytes."),
                Changes => new(MergeRefusal.OtherType, "The bytes hold a state or changes, not a version."),
                var other => MergeRefusedException.Newer("the kind of message", other),
            };
        }

        var content = message[HeadSize..^ChecksumSize];
        return MemoryMarshal.TryGetArray(content, out var segment) ? segment : content.ToArray();
    }

    /// <summary>CRC-32C.</summary>
    public static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        var sum = uint.MaxValue;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            sum = BitOperations.Crc32C(sum, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (var last in bytes)
        {
            sum = BitOperations.Crc32C(sum, last);
        }

        return ~sum;
    }
}
