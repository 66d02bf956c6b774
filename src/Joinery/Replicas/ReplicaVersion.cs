using Joinery.Runtime;

namespace Joinery;

/// <summary>The commits that a state has seen. Immutable, and equal by content.</summary>
public sealed class ReplicaVersion : IEquatable<ReplicaVersion>
{
    private readonly PerReplica<Commit> _latest;

    private ReplicaVersion(PerReplica<Commit> latest) => _latest = latest;

    internal static ReplicaVersion Initial { get; } = new(default);

    /// <summary>Whether both have seen the same commits.</summary>
    public static bool operator ==(ReplicaVersion? left, ReplicaVersion? right) => Equals(left, right);

    /// <summary>Whether they have seen different commits.</summary>
    public static bool operator !=(ReplicaVersion? left, ReplicaVersion? right) => !Equals(left, right);

    /// <summary>How this version stands to another.</summary>
    public CausalOrder Compare(ReplicaVersion other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return Order(IsAtMost(other), other.IsAtMost(this));
    }

    /// <inheritdoc/>
    public bool Equals(ReplicaVersion? other) => other is not null && Compare(other) == CausalOrder.Equal;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ReplicaVersion);

    /// <inheritdoc/>
    public override int GetHashCode() => _latest.Items.Aggregate(0, (hash, commit) => HashCode.Combine(hash, commit.Replica, commit.Sequence));

    /// <summary>Lists the start of each replica's id with its number of commits.</summary>
    public override string ToString() => $"{{{string.Join(", ", _latest.Items.AsEnumerable())}}}";

    internal static CausalOrder Order(bool atMost, bool atLeast) => (atMost, atLeast) switch
    {
        (true, true) => CausalOrder.Equal,
        (true, false) => CausalOrder.Before,
        (false, true) => CausalOrder.After,
        (false, false) => CausalOrder.Concurrent,
    };

    internal bool IsAtMost(ReplicaVersion other) => _latest.IsAtMost(other._latest);

    internal bool Includes(Commit commit) => Array.Exists(_latest.Items, latest => latest.Replica == commit.Replica && latest.Sequence >= commit.Sequence);

    internal ReplicaVersion Merge(ReplicaVersion other) => new(_latest.Merge(other._latest));

    internal ReplicaVersion With(Commit commit) => new(_latest.With(commit));

    /// <summary>A replica's next commit: later than all seen here, however far behind its clock is.</summary>
    internal Commit NextCommit(Guid replica, long clockTime)
    {
        var sequence = 0L;
        var time = Commit.First.Time;
        foreach (var commit in _latest.Items)
        {
            time = Math.Max(time, commit.Time);
            if (commit.Replica == replica)
            {
                sequence = commit.Sequence;
            }
        }

        return new(replica, sequence + 1, Math.Max(clockTime, time + 1));
    }
}
