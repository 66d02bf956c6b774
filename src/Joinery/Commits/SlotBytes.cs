namespace Joinery.Runtime;

/// <summary>The bytes of a live slot's value. A tag from 1 to 3 rides on the slot's commit, and often says it all.</summary>
internal interface ISlotValue<T>
{
    int TagOf(T value);

    void Encode(T value, ByteWriter output);

    T Decode(int tag, ByteReader input);
}

/// <summary>A value that follows its slot's commit.</summary>
internal readonly struct RuledValue<T, TRules> : ISlotValue<T>
    where TRules : IValueRules<T>
{
    public int TagOf(T value) => 1;

    public void Encode(T value, ByteWriter output) => TRules.Encode(value, output);

    public T Decode(int tag, ByteReader input) => TRules.Decode(input);
}

/// <summary>A flag, which is only a tag.</summary>
internal readonly struct FlagValue : ISlotValue<bool>
{
    public int TagOf(bool value) => value ? 2 : 1;

    public void Encode(bool value, ByteWriter output)
    {
    }

    public bool Decode(int tag, ByteReader input) => tag == 2;
}

/// <summary>The bytes of slots.</summary>
internal readonly struct SlotBytes<T, TValue>(TValue value) : IItemBytes<Slots<T>.Slot>
    where TValue : struct, ISlotValue<T>
{
    private const int FlagBits = 3;
    private const int Ended = 0;

    /// <summary>No write can have seen the latest. That holds of any merge too, so a register always has a value.</summary>
    public static void RequireLatestLive(IEnumerable<Slots<T>.Slot> slots) =>
        ByteReader.Require(slots.Aggregate(static (a, b) => Slots<T>.Slot.Merge(a, b)).IsLive, "a member's latest write has ended");

    public bool Write(Slots<T> slots, StateWriter output) => ItemBytes.Encode(slots.Items, this, output);

    public Slots<T> Read(StateReader input)
    {
        var slots = ItemBytes.Decode<Slots<T>.Slot, SlotBytes<T, TValue>>(this, input);
        if (slots is not [{ IsLive: true }])
        {
            ByteReader.Require(slots[0].Commit.HasWriter, "an initial value stands beside a write");
            RequireLatestLive(slots);
        }

        return new(new(slots));
    }

    public bool IsNews(Slots<T>.Slot item, Since since) => item.IsNews(since);

    public bool IsDefault(Slots<T>.Slot item) => false;

    public int Compare(Slots<T>.Slot a, Slots<T>.Slot b) => Slots<T>.Slot.CompareOwners(a, b);

    public void Encode(Slots<T>.Slot item, int more, StateWriter output)
    {
        output.Stamp(item.Commit, ((item.IsLive ? value.TagOf(item.Value) : Ended) << 1) | more, FlagBits);
        if (item.EndedBy is { } end)
        {
            output.Stamp(end);
        }
        else
        {
            value.Encode(item.Value, output);
        }
    }

    public Slots<T>.Slot Decode(StateReader input, out int flags)
    {
        var commit = input.Stamp(FlagBits, out flags);
        return flags >> 1 == Ended ? new(commit, input.Stamp(), default!) : new(commit, null, value.Decode(flags >> 1, input));
    }
}
