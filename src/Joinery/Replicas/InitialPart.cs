using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Joinery.Runtime;

/// <summary>Digests of one member's path, of its type and policy, and of its initial value. For a row's member, that is its value in all initial rows.</summary>
internal readonly record struct InitialPart(uint Path, ushort Signature, ulong Value)
{
    public const int Size = 12;

    private const int ValueBits = 48;

    public static uint PathOf(string path) => (uint)(Digest(Encoding.UTF8.GetBytes(path)) >> 32);

    public static InitialPart Of(string path, MemberSchema member, ReadOnlySpan<byte> value) =>
        new(PathOf(path), (ushort)(Digest(member.Signature) >> ValueBits), Digest(value) >> (64 - ValueBits));

    public static InitialPart Decode(ByteReader input)
    {
        var bytes = input.Take(Size);
        var rest = BinaryPrimitives.ReadUInt64BigEndian(bytes[sizeof(uint)..]);
        return new(BinaryPrimitives.ReadUInt32BigEndian(bytes), (ushort)(rest >> ValueBits), rest & ((1UL << ValueBits) - 1));
    }

    public void Encode(ByteWriter output)
    {
        var bytes = output.Take(Size);
        BinaryPrimitives.WriteUInt32BigEndian(bytes, Path);
        BinaryPrimitives.WriteUInt64BigEndian(bytes[sizeof(uint)..], ((ulong)Signature << ValueBits) | Value);
    }

    private static ulong Digest(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadUInt64BigEndian(SHA256.HashData(bytes));
}
