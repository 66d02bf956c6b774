using System.Buffers.Binary;
using System.Security.Cryptography;

namespace Joinery.Runtime;

/// <summary>Makes ids without asking anyone.</summary>
internal static class ReplicaIds
{
    private const int Size = 16;

    public static Guid New() => new(RandomNumberGenerator.GetBytes(Size));

    /// <summary>Counts on from a random id. Two runs of ids meet only if they start within their length of each other.</summary>
    public static Guid After(Guid start, ulong steps)
    {
        Span<byte> bytes = stackalloc byte[Size];
        start.TryWriteBytes(bytes, bigEndian: true, out _);
        BinaryPrimitives.WriteUInt128BigEndian(bytes, BinaryPrimitives.ReadUInt128BigEndian(bytes) + steps);
        return new(bytes, bigEndian: true);
    }
}
