using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>A register that keeps all concurrent writes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct MultiValueState<T, TRules> : IStored<MultiValueState<T, TRules>>
    where TRules : IValueRules<T>
{
    private readonly Slots<Siblings<T>> _slots;

    private MultiValueState(Slots<Siblings<T>> slots) => _slots = slots;

    /// <summary>The value that the state shows.</summary>
    public Siblings<T> Value
    {
        get
        {
            Siblings<T>? union = null;
            foreach (var slot in _slots.Items)
            {
                if (slot.IsLive)
                {
                    union = union is null ? slot.Value : SetOf(union.Concat(slot.Value));
                }
            }

            return union!;
        }
    }

    /// <summary>The state of a new value.</summary>
    public static MultiValueState<T, TRules> Start(Siblings<T> value, Writer writer, string member)
    {
        if (!writer.IsDefault)
        {
            Values<T, TRules>.ValidateAll(value, member);
        }

        return new(default(Slots<Siblings<T>>).Write(Ordered(value), writer.Commit));
    }

    /// <summary>Whether no program could tell two values apart.</summary>
    public static bool Same(Siblings<T> a, Siblings<T> b) => Values<T, TRules>.SameItems(a, b);

    /// <summary>Records a value, unless it is the one shown.</summary>
    public MultiValueState<T, TRules> Write(Siblings<T> value, Writer writer, string member)
    {
        Values<T, TRules>.ValidateAll(value, member);
        value = Ordered(value);
        return Same(Value, value) ? this : new(_slots.Write(value, writer.Commit));
    }

    /// <summary>Joins two states.</summary>
    public MultiValueState<T, TRules> Merge(MultiValueState<T, TRules> other) => new(_slots.Merge(other._slots));

    /// <summary>Whether <paramref name="other"/> holds all that this state does.</summary>
    public bool IsAtMost(MultiValueState<T, TRules> other) => _slots.IsAtMost(other._slots);

    /// <summary>Drops what no merge can need any more.</summary>
    public MultiValueState<T, TRules> Compact(Compactor compactor) => new(_slots.Compact(compactor));

    void IStored<MultiValueState<T, TRules>>.Dump(StateJson json)
    {
        json.Values<T, TRules>("value", Value);
        json.Slots<Siblings<T>>("writes", _slots.Items, values => json.Values<T, TRules>("value", values));
    }

    bool IStored<MultiValueState<T, TRules>>.Encode(StateWriter output) => default(SlotBytes<Siblings<T>, SiblingBytes>).Write(_slots, output);

    MultiValueState<T, TRules> IStored<MultiValueState<T, TRules>>.Apply(StateReader input) => new(_slots.Merge(default(SlotBytes<Siblings<T>, SiblingBytes>).Read(input)));

    // Siblings that were read from JSON come in any order, and may repeat.
    private static Siblings<T> Ordered(Siblings<T> value) => value.Count == 1 ? value : SetOf(value);

    private static Siblings<T> SetOf(IEnumerable<T> values)
    {
        var all = Values<T, TRules>.Sorted(values)!;
        return Siblings<T>.OfOrdered([.. all.Where((item, index) => index == 0 || !TRules.Same(all[index - 1], item))]);
    }

    // A write holds several values only if it copied them from a member that had several, or from JSON.
    private readonly struct SiblingBytes : ISlotValue<Siblings<T>>
    {
        private const int One = 1;
        private const int Several = 2;

        public int TagOf(Siblings<T> value) => value.Count == 1 ? One : Several;

        public void Encode(Siblings<T> value, ByteWriter output)
        {
            if (value.Items is [var only])
            {
                TRules.Encode(only, output);
            }
            else
            {
                Values<T, TRules>.EncodeAll(value, output);
            }
        }

        public Siblings<T> Decode(int tag, ByteReader input) =>
            tag == One ? new(TRules.Decode(input))
            : Values<T, TRules>.DecodeAll(input, Values<T, TRules>.CompareExactly) is { Count: > 1 } values ? Siblings<T>.OfOrdered([.. values])
            : throw MergeRefusedException.Damaged("a write of several values has too few");
    }
}
