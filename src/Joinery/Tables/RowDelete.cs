namespace Joinery.Runtime;

/// <summary>One write id's latest delete of a key. It dooms the delete-wins children that have not seen it.</summary>
/// <param name="Commit">The delete.</param>
/// <param name="IsVoid">Set when a compaction has emptied the row and all those children. It dooms nobody then, so it can go from one replica before another.</param>
internal readonly record struct RowDelete(Commit Commit, bool IsVoid) : IReplicaSlot<RowDelete>
{
    public static int CompareOwners(RowDelete a, RowDelete b) => Commit.CompareOwners(a.Commit, b.Commit);

    public static RowDelete Merge(RowDelete mine, RowDelete theirs) => IsAtMost(theirs, mine) ? mine : theirs;

    public static bool IsAtMost(RowDelete mine, RowDelete theirs) => Commit.Compare(mine.Commit, theirs.Commit) is var order && (order < 0 || (order == 0 && (theirs.IsVoid || !mine.IsVoid)));

    /// <summary>The deletes in force that are not among those seen.</summary>
    public static IEnumerable<Commit> Missed(PerReplica<RowDelete> deletes, PerReplica<RowDelete> seen) =>
        deletes.Items.Where(delete => !delete.IsVoid && !(seen.IndexOf(delete) is >= 0 and var at && IsAtMost(delete, seen.Items[at]))).Select(delete => delete.Commit);

    /// <summary>Writes a list that may be empty, whatever the receiver has.</summary>
    public static void EncodeAll(PerReplica<RowDelete> deletes, StateWriter output)
    {
        var items = deletes.Items;
        output.Flag(items.Length > 0);
        for (var i = 0; i < items.Length; i++)
        {
            default(Bytes).Encode(items[i], i < items.Length - 1 ? 1 : 0, output);
        }
    }

    public static PerReplica<RowDelete> DecodeAll(StateReader input) => input.Flag() ? new(ItemBytes.Decode<RowDelete, Bytes>(default, input)) : default;

    public readonly struct Bytes : IItemBytes<RowDelete>
    {
        private const int FlagBits = 2;
        private const int Void = 2;

        public bool IsNews(RowDelete item, Since since) => since.Lacks(item.Commit);

        public bool IsDefault(RowDelete item) => false;

        public int Compare(RowDelete a, RowDelete b) => CompareOwners(a, b);

        public void Encode(RowDelete item, int more, StateWriter output) => output.Stamp(item.Commit, more | (item.IsVoid ? Void : 0), FlagBits);

        public RowDelete Decode(StateReader input, out int flags) => new(input.Stamp(FlagBits, out flags), (flags & Void) != 0);
    }
}
