namespace Joinery.Nats;

/// <summary>How a <see cref="NatsLink"/> uses its stream. The first two apply only when the stream is created.</summary>
public sealed record NatsLinkOptions
{
    /// <summary>How many NATS servers hold the stream, from 1 to 5. With 3, one can be lost.</summary>
    public int StreamReplicas { get; init => field = value is >= 1 and <= 5 ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "A stream has 1 to 5 replicas."); } = 1;

    /// <summary>The most bytes in the stream, or null for no limit. A full stream refuses new changes, which wait on their servers.</summary>
    public long? MaxBytes { get; init => field = value is null or > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "A limit is above zero."); }

    /// <summary>A document's changes are replaced by a snapshot once they take this many bytes, and more than the last snapshot. It starts at 1 MiB.</summary>
    public int SnapshotAfterBytes { get; init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "A size is above zero."); } = 1 << 20;

    /// <summary>Lets a new stream become the coordinator of documents that had another. Set it on one server that has every commit, while the rest are stopped.</summary>
    public bool TakeOverLocks { get; init; }
}
