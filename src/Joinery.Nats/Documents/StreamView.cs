using System.Collections.Immutable;
using Joinery.Nats.Storage;
using Joinery.Runtime;

namespace Joinery.Nats.Documents;

/// <summary>What one server knows of a document's records.</summary>
/// <param name="Snapshot">The latest snapshot.</param>
/// <param name="Stored">Commits that the stream is known to hold. Changes are sent against it, so they apply in the stream's order.</param>
/// <param name="Applied">The replica has every record up to this sequence.</param>
/// <param name="Locks">The coordinator's latest writes.</param>
internal sealed record StreamView(Stored<SnapshotRecord> Snapshot, ReplicaVersion Stored, ulong Applied, LockHistory Locks)
{
    /// <summary>Whether it has read all that the stream held when it began.</summary>
    public bool IsCurrent { get; init; }

    /// <summary>The size of the records since the snapshot.</summary>
    public long LogSize { get; init; }

    /// <summary>The parts of those records, which the next snapshot frees.</summary>
    public ImmutableList<(ulong Record, Parts Parts)> LogParts { get; init; } = [];

    /// <summary>A reader that has reached this sequence has all of <see cref="Stored"/>.</summary>
    public ulong StoredBy { get; init; } = Snapshot.Sequence;

    /// <summary>The same in all views of one reading of the stream.</summary>
    private object Reading { get; } = new();

    public StreamView Holding(ReplicaVersion version, ulong sequence) => this with { Stored = Stored.Merge(version), StoredBy = Math.Max(StoredBy, sequence) };

    /// <summary>Counts a record of this server's before it is read back, unless the stream has been read anew since it was sent.</summary>
    public StreamView Holding(ReplicaVersion version, ulong sequence, StreamView sentAgainst) => Reading == sentAgainst.Reading ? Holding(version, sequence) : this;
}

/// <summary>The coordinator's latest writes, with none missing between them.</summary>
/// <param name="Start">The sequence of the write before them, or 0.</param>
/// <param name="Writes">Oldest first.</param>
internal sealed record LockHistory(ulong Start, ImmutableList<(ulong Sequence, Guid Id, LockSet Locks)> Writes)
{
    private const int Remembered = 256;

    public ulong Last => Writes.IsEmpty ? Start : Writes[^1].Sequence;

    /// <summary>The last write at or before a sequence, or null if it is too far back.</summary>
    public ulong? LastBy(ulong sequence) => Start > sequence ? null : Writes.Select(write => write.Sequence).Prepend(Start).Last(write => write <= sequence);

    /// <summary>Unchanged unless the write is the next one.</summary>
    public LockHistory With(ulong sequence, LockRecord write) => write.Previous != Last ? this
        : Writes.Count < Remembered ? this with { Writes = Writes.Add((sequence, write.Id, new(write.Locks))) }
        : new LockHistory(Writes[0].Sequence, Writes.RemoveAt(0)).With(sequence, write);

    /// <summary>The writes after a position. Null if that is no position of this coordinator, or is too far back to tell.</summary>
    public IEnumerable<(ulong Sequence, Guid Id, LockSet Locks)>? After(ulong position) =>
        position == Last ? [] : position == Start || Writes.Exists(write => write.Sequence == position) ? Writes.Where(write => write.Sequence > position) : null;
}
