namespace Joinery.Runtime;

/// <summary>A writer's first commit in a round.</summary>
/// <param name="Commit">That commit.</param>
/// <param name="Round">The round.</param>
/// <param name="Before">The time of the writer's commit before it, or zero.</param>
internal readonly record struct RoundStart(Commit Commit, long Round, long Before) : IReplicaSlot<RoundStart>
{
    public static int CompareOwners(RoundStart a, RoundStart b) => Commit.CompareOwners(a.Commit, b.Commit) is var order and not 0 ? order : a.Round.CompareTo(b.Round);

    public static RoundStart Merge(RoundStart mine, RoundStart theirs) => mine;

    public static bool IsAtMost(RoundStart mine, RoundStart theirs) => true;
}
