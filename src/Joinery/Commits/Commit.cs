namespace Joinery.Runtime;

/// <summary>One atomic change, shared by all that it wrote. Commits are totally ordered by time, then replica.</summary>
internal sealed class Commit(Guid replica, long sequence, long time) : IReplicaSlot<Commit>
{
    /// <summary>Writes the initial value on every replica, so that the value counts once.</summary>
    public static Commit First { get; } = new(Guid.Empty, 0, 0);

    public Guid Replica { get; } = replica;

    public long Sequence { get; } = sequence;

    public long Time { get; } = time;

    public static int Compare(Commit a, Commit b) => a.Time != b.Time ? a.Time.CompareTo(b.Time) : CompareOwners(a, b);

    public static int CompareOwners(Commit a, Commit b) => ReferenceEquals(a, b) ? 0 : a.Replica.CompareTo(b.Replica);

    public static Commit Merge(Commit mine, Commit theirs) => IsAtMost(theirs, mine) ? mine : theirs;

    public static bool IsAtMost(Commit mine, Commit theirs) => Compare(mine, theirs) <= 0;

    public override string ToString() => $"{Replica.ToString("N")[..8]}: {Text.Of(Sequence)}";
}
