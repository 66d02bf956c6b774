using Joinery.Http.Protocol;
using Joinery.Runtime;

namespace Joinery.AspNetCore;

/// <summary>How the documents of one type are served. They are read once, when the host starts.</summary>
public sealed class SyncServerOptions
{
    private const int SmallestBody = 4 * SyncProtocol.SmallestChunk;

    /// <summary>The most bytes in one request. Clients send more than that in chunks. It starts at 1 MiB.</summary>
    public int MaxBodySize { get; set; } = 1 << 20;

    /// <summary>The most bytes that the chunks of one request may add up to. It starts at 128 MiB.</summary>
    public int MaxUploadSize { get; set; } = 128 << 20;

    /// <summary>Refuses changes that would break an invariant or spend escrow rights twice, and stores none of them.</summary>
    public bool CheckInvariants { get; set; }

    /// <summary>How long a document stays open after its last use, or <see cref="Timeout.InfiniteTimeSpan"/>. It starts at 5 minutes.</summary>
    public TimeSpan IdleTimeout { get; set; } = TimeSpan.FromMinutes(5);

    /// <summary>The longest that a client's poll waits for a change. It starts at 25 seconds.</summary>
    public TimeSpan MaxWait { get; set; } = TimeSpan.FromSeconds(25);

    /// <summary>The folder that holds large uploads and downloads, so that they outlive the process. By default, the SQLite file's path with <c>-transfers</c> added.</summary>
    public string? TransferDirectory { get; set; }

    /// <summary>The most bytes in that folder, beyond which the transfers that were used longest ago start over. It starts at 2 GiB.</summary>
    public long MaxTransferSpace { get; set; } = 2L << 30;

    /// <summary>How long a transfer can be resumed after its last use. It starts at a day.</summary>
    public TimeSpan TransferLifetime { get; set; } = TimeSpan.FromDays(1);

    /// <summary>The way to other servers. Without one, this server is the coordinator of its documents.</summary>
    public IDocumentLink? Link { get; set; }

    internal IEnumerable<string> FindMistakes() => new (bool Holds, string Rule)[]
    {
        (MaxBodySize is >= SmallestBody and <= SyncProtocol.LargestChunk, $"{nameof(MaxBodySize)} must be from 4 KiB to 64 MiB."),
        (MaxUploadSize >= MaxBodySize && MaxUploadSize <= Limits.Bytes, $"{nameof(MaxUploadSize)} must be from {nameof(MaxBodySize)} to 1 GiB."),
        (IdleTimeout > TimeSpan.Zero || IdleTimeout == Timeout.InfiniteTimeSpan, $"{nameof(IdleTimeout)} must be above zero, or Timeout.InfiniteTimeSpan."),
        (MaxWait > TimeSpan.Zero, $"{nameof(MaxWait)} must be above zero."),
        (TransferDirectory is null || !string.IsNullOrWhiteSpace(TransferDirectory), $"{nameof(TransferDirectory)} must be a path, or null."),
        (MaxTransferSpace >= MaxUploadSize, $"{nameof(MaxTransferSpace)} must be at least {nameof(MaxUploadSize)}."),
        (TransferLifetime > TimeSpan.Zero, $"{nameof(TransferLifetime)} must be above zero."),
    }.Where(check => !check.Holds).Select(check => check.Rule);
}
