using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>A register in which the earliest of concurrent writes wins.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct FwwState<T, TRules> : IStored<FwwState<T, TRules>>
    where TRules : IValueRules<T>
{
    private readonly Slots<T> _slots;

    private FwwState(Slots<T> slots) => _slots = slots;

    /// <summary>The value that the state shows.</summary>
    public T Value
    {
        get
        {
            Slots<T>.Slot earliest = default;
            foreach (var slot in _slots.Items)
            {
                if (slot.IsLive && (earliest.Commit is null || Commit.IsAtMost(slot.Commit, earliest.Commit)))
                {
                    earliest = slot;
                }
            }

            return earliest.Value;
        }
    }

    /// <summary>The state of a new value.</summary>
    public static FwwState<T, TRules> Start(T value, Writer writer, string member) =>
        new(default(Slots<T>).Write(Values<T, TRules>.Starting(value, writer, member), writer.Commit));

    /// <summary>Records a value, unless it is the one shown.</summary>
    public FwwState<T, TRules> Write(T value, Writer writer, string member) =>
        Values<T, TRules>.IsChange(Value, value, member) ? new(_slots.Write(value, writer.Commit)) : this;

    /// <summary>Joins two states.</summary>
    public FwwState<T, TRules> Merge(FwwState<T, TRules> other) => new(_slots.Merge(other._slots));

    /// <summary>Whether <paramref name="other"/> holds all that this state does.</summary>
    public bool IsAtMost(FwwState<T, TRules> other) => _slots.IsAtMost(other._slots);

    /// <summary>Drops what no merge can need any more.</summary>
    public FwwState<T, TRules> Compact(Compactor compactor) => new(_slots.Compact(compactor));

    void IStored<FwwState<T, TRules>>.Dump(StateJson json) => json.Writes<T, TRules>(Value, _slots.Items);

    bool IStored<FwwState<T, TRules>>.Encode(StateWriter output) => default(SlotBytes<T, RuledValue<T, TRules>>).Write(_slots, output);

    FwwState<T, TRules> IStored<FwwState<T, TRules>>.Apply(StateReader input) => new(_slots.Merge(default(SlotBytes<T, RuledValue<T, TRules>>).Read(input)));
}
