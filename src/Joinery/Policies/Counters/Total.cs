using System.Numerics;

namespace Joinery.Runtime;

/// <summary>What one write id has added to a counter. The origin keeps apart what it adds to two inserts of a key that are merged later.</summary>
internal readonly record struct Total(Commit Origin, Commit Commit, BigInteger Amount) : IReplicaSlot<Total>
{
    public static int CompareOwners(Total a, Total b) =>
        Commit.Compare(a.Origin, b.Origin) is var order and not 0 ? order : Commit.CompareOwners(a.Commit, b.Commit);

    public static Total Merge(Total mine, Total theirs) => IsAtMost(theirs, mine) ? mine : theirs;

    // One commit has two amounts only where versions disagree on a default.
    public static bool IsAtMost(Total mine, Total theirs) => Commit.Compare(mine.Commit, theirs.Commit) is var order and not 0 ? order < 0 : mine.Amount <= theirs.Amount;
}
