namespace Joinery.Runtime;

/// <summary>The most that bytes may hold. A count with no limit here is bounded by the bytes that are left.</summary>
internal static class Limits
{
    public const int Bytes = 1 << 30;

    /// <summary>Of records in records, and apart from that, of values in values.</summary>
    public const int Depth = 64;

    /// <summary>In one record or value, over all versions of it.</summary>
    public const int Members = 4096;

    public const int NameLength = 4096;

    public const int Writers = 1 << 20;

    /// <summary>A key repeats at most this many characters of the one before, so that few bytes cannot stand for much text.</summary>
    public const int SharedKeyLength = 255;

    /// <summary>Past the year 9999, and far from overflow.</summary>
    public const long Time = 1L << 62;

    public static int Require(ulong size, int limit, string what) => size <= (ulong)limit ? (int)size : throw MergeRefusedException.TooLarge(what, size, limit);
}
