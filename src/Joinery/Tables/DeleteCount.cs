namespace Joinery.Runtime;

/// <summary>How often one replica has deleted a key.</summary>
internal readonly record struct DeleteCount(Commit Commit, long Count) : IReplicaSlot<DeleteCount>
{
    public static int CompareOwners(DeleteCount a, DeleteCount b) => Commit.CompareOwners(a.Commit, b.Commit);

    public static DeleteCount Merge(DeleteCount mine, DeleteCount theirs) => IsAtMost(theirs, mine) ? mine : theirs;

    public static bool IsAtMost(DeleteCount mine, DeleteCount theirs) => Commit.IsAtMost(mine.Commit, theirs.Commit);
}
