using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>A value with a hand-written merge.</summary>
/// <remarks>
/// The state is the writes that no other has seen, and the value is their merge in one fixed order. So replicas agree
/// even on what the merge's laws leave open, such as 1.0m or 1.00m, and a version that lacks the merge can relay the state.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct LatticeState<T, TRules> : IStored<LatticeState<T, TRules>>
    where TRules : ILatticeRules<T>
{
    private readonly T _value;
    private readonly PerReplica<LatticeWrite<T>> _writes;

    private LatticeState(T value, PerReplica<LatticeWrite<T>> writes)
    {
        _value = value;
        _writes = writes;
    }

    /// <summary>The value that the state shows.</summary>
    public T Value => _value;

    /// <summary>The commit of the initial value or default, if that is all that the state holds. Every write replaces it.</summary>
    private Commit? Starting => _writes.Items is [{ Slot.Commit: { HasWriter: false } commit }] ? commit : null;

    /// <summary>The state of a new value.</summary>
    public static LatticeState<T, TRules> Start(T value, Writer writer, string member)
    {
        if (!writer.IsDefault)
        {
            TRules.Validate(value, member);
            TRules.Check(value);
        }

        return new(value, new([new(writer.Origin, new(writer.Commit, null, value))]));
    }

    /// <summary>Records a value, unless it is the one shown.</summary>
    public LatticeState<T, TRules> Write(T value, Writer writer, string member)
    {
        if (!Values<T, TRules>.IsChange(_value, value, member))
        {
            return this;
        }

        BrokenRules.RequireNoNew(_value, value, TRules.Check);
        var ended = Starting is null ? _writes.Select(writer.Commit, static (write, by) => write with { Slot = write.Slot.Ended(by) }) : default;
        return IsAtMost(_value, value)
            ? new(value, ended.With(new(writer.Origin, new(writer.Commit, null, value))))
            : throw new UpdateRefusedException("Lattice", member, DescribeFall(_value, value));
    }

    /// <summary>Joins two states.</summary>
    public LatticeState<T, TRules> Merge(LatticeState<T, TRules> other) =>
        other.HasOnlyWritesOf(this) ? this : HasOnlyWritesOf(other) ? other : Of(_writes.Merge(other._writes));

    /// <summary>Whether <paramref name="other"/> holds all that this state does.</summary>
    public bool IsAtMost(LatticeState<T, TRules> other) => HasOnlyWritesOf(other) || (other.Starting is not { IsDefault: true } && IsAtMost(_value, other._value));

    void IStored<LatticeState<T, TRules>>.Dump(StateJson json) => json.Slots<T>("writes", _writes.Items.Select(write => write.Slot), value => json.Value<T, TRules>("value", value));

    bool IStored<LatticeState<T, TRules>>.Encode(StateWriter output) => ItemBytes.Encode(_writes.Items, default(LatticeWrite<T>.Bytes<TRules>), output);

    LatticeState<T, TRules> IStored<LatticeState<T, TRules>>.Apply(StateReader input)
    {
        var writes = ItemBytes.Decode<LatticeWrite<T>, LatticeWrite<T>.Bytes<TRules>>(default, input);
        ByteReader.Require(writes.Length == 1 || Array.TrueForAll(writes, write => write.Slot.Commit.HasWriter), "an initial value stands beside a write");
        SlotBytes<T, RuledValue<T, TRules>>.RequireLatestLive(writes.Select(write => write.Slot));
        return Merge(Of(new(writes)));
    }

    internal bool HasOnlyWritesOf(LatticeState<T, TRules> other) => Starting is { } start
        ? other.Starting is not { } theirs || Commit.IsAtMost(start, theirs)
        : _writes.IsAtMost(other._writes);

    private static bool IsAtMost(T a, T b) => TRules.Compare(Join(a, b), b) == 0;

    // A record prints a collection as the name of its type, so two that differ may read the same.
    private static string DescribeFall(T before, T after) =>
        "it may only move upward, so merging the old value with the new must give the new one."
        + ((Text.Of(before), Text.Of(after)) is var (old, written) && old != written ? $" The old is {old}, and the new is {written}." : "");

    private static LatticeState<T, TRules> Of(PerReplica<LatticeWrite<T>> writes) =>
        new(writes.Items.Where(write => write.Slot.IsLive).Select(write => write.Slot.Value).Aggregate(Join), writes);

    private static T Join(T a, T b) => TRules.Merge(a, b);
}
