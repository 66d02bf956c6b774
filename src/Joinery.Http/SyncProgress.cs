namespace Joinery.Http;

/// <summary>A step of a sync.</summary>
public sealed record SyncProgress
{
    internal SyncProgress(SyncStage stage) => Stage = stage;

    /// <summary>What has happened.</summary>
    public SyncStage Stage { get; }

    /// <summary>In a download or upload, how many bytes have arrived, those of earlier attempts included.</summary>
    public int Bytes { get; internal init; }

    /// <summary>In a download or upload, how many bytes there are in all.</summary>
    public int TotalBytes { get; internal init; }

    /// <summary>Before a retry, what failed.</summary>
    public SyncException? Error { get; internal init; }

    /// <summary>Before a retry, how long the pause is.</summary>
    public TimeSpan RetryDelay { get; internal init; }
}
