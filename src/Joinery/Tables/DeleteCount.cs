namespace Joinery.Runtime;

/// <summary>How often one replica has deleted a key.</summary>
internal readonly record struct DeleteCount(Commit Commit, long Count) : IReplicaSlot<DeleteCount>
{
    public static int CompareOwners(DeleteCount a, DeleteCount b) => Commit.CompareOwners(a.Commit, b.Commit);

    public static DeleteCount Merge(DeleteCount mine, DeleteCount theirs) => IsAtMost(theirs, mine) ? mine : theirs;

    public static bool IsAtMost(DeleteCount mine, DeleteCount theirs) => Commit.IsAtMost(mine.Commit, theirs.Commit);

    public readonly struct Bytes : IItemBytes<DeleteCount>
    {
        // The counts of all write ids are added up.
        private const long Most = long.MaxValue / Limits.Writers / 2;

        public bool IsNews(DeleteCount item, Since since) => since.Lacks(item.Commit);

        public bool IsDefault(DeleteCount item) => false;

        public int Compare(DeleteCount a, DeleteCount b) => CompareOwners(a, b);

        public void Encode(DeleteCount item, int more, StateWriter output)
        {
            output.Stamp(item.Commit, more, 1);
            output.Unsigned((ulong)item.Count);
        }

        public DeleteCount Decode(StateReader input, out int flags) => new(input.Stamp(1, out flags), (long)input.Unsigned(Most));
    }
}
