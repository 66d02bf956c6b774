namespace Joinery.Runtime;

/// <summary>One atomic change, shared by all that it wrote. Commits are totally ordered by time, then write id.</summary>
internal sealed class Commit(Guid replica, long time) : IReplicaSlot<Commit>
{
    /// <summary>Writes the initial value on every replica, so that the value counts once.</summary>
    public static Commit First { get; } = new(Guid.Empty, 0);

    /// <summary>Stamps the default of a member that the version which made its record did not have. It is before every write.</summary>
    public static Commit Default { get; } = new(Guid.Empty, -1);

    /// <summary>The write id. Its commits form a chain, in which the time rises.</summary>
    public Guid Replica { get; } = replica;

    public long Time { get; } = time;

    public bool HasWriter => Time > 0;

    public bool IsDefault => Time < 0;

    public static int Compare(Commit a, Commit b) => ReferenceEquals(a, b) ? 0 : a.Time != b.Time ? a.Time.CompareTo(b.Time) : CompareOwners(a, b);

    public static int CompareOwners(Commit a, Commit b) => ReferenceEquals(a, b) || a.Replica == b.Replica ? 0 : a.Replica.CompareTo(b.Replica);

    public static Commit Merge(Commit mine, Commit theirs) => IsAtMost(theirs, mine) ? mine : theirs;

    public static bool IsAtMost(Commit mine, Commit theirs) => Compare(mine, theirs) <= 0;

    /// <summary>Whether both are one commit, which bytes may have made into two objects.</summary>
    public bool Is(Commit? other) => ReferenceEquals(this, other) || (other is not null && Time == other.Time && Replica == other.Replica);

    public override string ToString() => $"{Replica.ToString("N")[..8]}: {Text.Of(Time)}";
}
