using System.Buffers;
using System.Text;
using Joinery.Runtime;

namespace Joinery.Http.Protocol;

/// <summary>What both sides agree on. Every exchange is one POST of one message, and any request may be delivered twice.</summary>
internal static class SyncProtocol
{
    /// <summary>No form can send this type, so a browser asks before it posts from another site.</summary>
    public const string MediaType = "application/vnd.joinery";

    /// <summary>Keys go in the query, as clients, proxies and routing each rewrite dots and slashes in a path.</summary>
    public const string KeyParameter = "key";

    /// <summary>The most bytes of a message that the client wants in one reply.</summary>
    public const string ChunkParameter = "chunk";

    /// <summary>The member of a problem reply that holds a <see cref="MergeRefusal"/>.</summary>
    public const string RefusalProperty = "refusal";

    public const int SmallestChunk = 1024;
    public const int LargestChunk = 64 << 20;
    public const int LongestKey = 512;

    public const string KeyRule = "A document's key is well-formed text of 1 to 512 characters.";

    public static bool IsValidKey(ReadOnlySpan<char> key)
    {
        var fits = key.Length is > 0 and <= LongestKey;
        while (fits && Rune.DecodeFromUtf16(key, out _, out var length) == OperationStatus.Done)
        {
            key = key[length..];
        }

        return fits && key.IsEmpty;
    }

    /// <summary>A digest, so that waiting for a change costs the same however many have written.</summary>
    public static Guid TagOf(ReplicaVersion version) => Chunk.IdOf(version.ToBytes());
}
