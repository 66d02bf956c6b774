namespace Joinery.Runtime;

/// <summary>A retired replica. Of concurrent retirements the earliest counts, and all are known once it is stable.</summary>
/// <param name="Id">The replica.</param>
/// <param name="Commit">The commit that retired it.</param>
/// <param name="Heir">The replica that made that commit, and gets the escrow rights once it is stable.</param>
/// <param name="Generation">Rises when replicas that retired each other are given a new heir.</param>
internal readonly record struct Retirement(Guid Id, Commit Commit, Guid Heir, long Generation) : IReplicaSlot<Retirement>
{
    public static int CompareOwners(Retirement a, Retirement b) => a.Id.CompareTo(b.Id);

    public static Retirement Merge(Retirement mine, Retirement theirs) => IsAtMost(theirs, mine) ? mine : theirs;

    public static bool IsAtMost(Retirement mine, Retirement theirs) =>
        mine.Generation != theirs.Generation ? mine.Generation < theirs.Generation : Commit.IsAtMost(theirs.Commit, mine.Commit);
}
