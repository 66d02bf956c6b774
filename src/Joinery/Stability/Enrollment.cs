namespace Joinery.Runtime;

/// <summary>An enrolled replica, and the last round that it has acknowledged.</summary>
/// <param name="Id">The replica.</param>
/// <param name="Commit">Its acknowledgement or, before its first, the commit that enrolled it.</param>
/// <param name="Round">The round of that acknowledgement, or <see cref="NoRound"/>.</param>
internal readonly record struct Enrollment(Guid Id, Commit Commit, long Round) : IReplicaSlot<Enrollment>
{
    public const long NoRound = -1;

    public static int CompareOwners(Enrollment a, Enrollment b) => a.Id.CompareTo(b.Id);

    public static Enrollment Merge(Enrollment mine, Enrollment theirs) => IsAtMost(theirs, mine) ? mine : theirs;

    public static bool IsAtMost(Enrollment mine, Enrollment theirs) => mine.Round != theirs.Round ? mine.Round < theirs.Round : Commit.IsAtMost(mine.Commit, theirs.Commit);
}
