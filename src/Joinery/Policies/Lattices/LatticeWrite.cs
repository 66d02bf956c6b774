namespace Joinery.Runtime;

/// <summary>One write id's latest write of a lattice. The origin keeps apart its writes to two inserts of a key that are merged later.</summary>
internal readonly record struct LatticeWrite<T>(Commit Origin, Slots<T>.Slot Slot) : IReplicaSlot<LatticeWrite<T>>
{
    public static int CompareOwners(LatticeWrite<T> a, LatticeWrite<T> b) =>
        Commit.Compare(a.Origin, b.Origin) is var order and not 0 ? order : Slots<T>.Slot.CompareOwners(a.Slot, b.Slot);

    public static LatticeWrite<T> Merge(LatticeWrite<T> mine, LatticeWrite<T> theirs) => IsAtMost(theirs, mine) ? mine : theirs;

    public static bool IsAtMost(LatticeWrite<T> mine, LatticeWrite<T> theirs) => Slots<T>.Slot.IsAtMost(mine.Slot, theirs.Slot);

    public readonly struct Bytes<TRules> : IItemBytes<LatticeWrite<T>>
        where TRules : IValueRules<T>
    {
        public bool IsNews(LatticeWrite<T> item, Since since) => item.Slot.IsNews(since);

        public bool IsDefault(LatticeWrite<T> item) => false;

        public int Compare(LatticeWrite<T> a, LatticeWrite<T> b) => CompareOwners(a, b);

        public void Encode(LatticeWrite<T> item, int more, StateWriter output)
        {
            output.Stamp(item.Origin);
            default(SlotBytes<T, RuledValue<T, TRules>>).Encode(item.Slot, more, output);
        }

        public LatticeWrite<T> Decode(StateReader input, out int flags) => new(input.Stamp(), default(SlotBytes<T, RuledValue<T, TRules>>).Decode(input, out flags));
    }
}
