using Joinery.Http.Protocol;

namespace Joinery.Http;

/// <summary>Which document a <see cref="SyncClient"/> syncs, and how.</summary>
public sealed record SyncClientOptions
{
    private static readonly TimeSpan LongestTime = TimeSpan.FromDays(1);

    /// <summary>The document's key, or null if the endpoint serves a single replica.</summary>
    public string? Key
    {
        get;
        init => field = value is null || SyncProtocol.IsValidKey(value) ? value : throw new ArgumentException(SyncProtocol.KeyRule, nameof(value));
    }

    /// <summary>Makes a sync only fetch, for a user who may not write. The replica's own commits stay local.</summary>
    public bool IsReadOnly { get; init; }

    /// <summary>A file for this client alone, in which a large download outlives the process. Without it, the download is kept in memory.</summary>
    public string? DownloadFile
    {
        get;
        init => field = value is null || !string.IsNullOrWhiteSpace(value) ? value : throw new ArgumentException("The path is empty.", nameof(value));
    }

    /// <summary>Told of each chunk, each finished sync, and each failure that is tried again.</summary>
    public IProgress<SyncProgress>? Progress { get; init; }

    /// <summary>A larger message travels in chunks of this many bytes, so a dropped link costs at most one. It starts at 256 KiB.</summary>
    public int ChunkSize
    {
        get;
        init => field = value is >= SyncProtocol.SmallestChunk and <= SyncProtocol.LargestChunk
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "A chunk holds from 1 KiB to 64 MiB.");
    } = 256 << 10;

    /// <summary>How often in a row a single sync or download may fail with no progress before it throws. It starts at 3.</summary>
    public int MaxAttempts
    {
        get;
        init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "At least one attempt is made.");
    } = 3;

    /// <summary>The longest pause after a first failure. It doubles with each further one, and starts at half a second.</summary>
    public TimeSpan FirstRetryDelay { get; init => field = Valid(value); } = TimeSpan.FromSeconds(0.5);

    /// <summary>Where the pauses stop growing. It starts at 30 seconds.</summary>
    public TimeSpan MaxRetryDelay { get; init => field = Valid(value); } = TimeSpan.FromSeconds(30);

    /// <summary>How long one request may take before the link counts as dropped, apart from waiting for a change. It starts at 30 seconds.</summary>
    public TimeSpan RequestTimeout { get; init => field = Valid(value); } = TimeSpan.FromSeconds(30);

    /// <summary>Times the requests and the pauses.</summary>
    public TimeProvider Clock { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = TimeProvider.System;

    private static TimeSpan Valid(TimeSpan value) =>
        value > TimeSpan.Zero && value <= LongestTime ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "The time must be above zero and at most a day.");
}
