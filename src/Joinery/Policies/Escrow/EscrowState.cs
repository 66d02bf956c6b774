using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;

namespace Joinery.Runtime;

/// <summary>A counter that stays in bounds. A sum past the range of its type reads as the nearest value in it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public readonly struct EscrowState<T> : IStored<EscrowState<T>>
    where T : struct, IBinaryInteger<T>
{
    private EscrowState(Ledger ledger) => Ledger = ledger;

    /// <summary>The value that the state shows.</summary>
    public T Value => T.CreateSaturating(Ledger.Sum);

    internal Ledger Ledger { get; }

    /// <summary>The state of a new value, all of whose rights the writer holds.</summary>
    public static EscrowState<T> Start(T value, Writer writer, string member, long? min, long? max) => min is null && max is null
        ? throw new ArgumentException($"The escrow member '{member}' needs a bound.", nameof(min))
        : writer.IsDefault ? new(Ledger.Default(Int128.Clamp(Int128.CreateChecked(value), min ?? long.MinValue, max ?? long.MaxValue), min, max, member))
        : new(Ledger.Start(InBounds(value, min, max, member), min, max, writer));

    /// <summary>Records a value, unless it is the one shown.</summary>
    public EscrowState<T> Write(T value, Writer writer, string member)
    {
        if (writer.Account?.Gift is { } gift && gift.Place.Ledger.SharesFundWith(Ledger))
        {
            return new(Ledger.Give(gift.Transfer, writer, member));
        }

        if (value == Value)
        {
            return this;
        }

        var rise = InBounds(value, Ledger.Min, Ledger.Max, member) - Ledger.Sum;
        return new(Ledger.Move(rise < 0 ? EscrowDirection.Down : EscrowDirection.Up, Int128.Abs(rise), writer, member));
    }

    /// <summary>Joins two states.</summary>
    public EscrowState<T> Merge(EscrowState<T> other) => new(Ledger.Merge(other.Ledger));

    /// <summary>Whether <paramref name="other"/> holds all that this state does.</summary>
    public bool IsAtMost(EscrowState<T> other) => Ledger.IsDefault || Ledger.Slots.IsAtMost(other.Ledger.Slots);

    void IStored<EscrowState<T>>.Dump(StateJson json)
    {
        json.Number("value", Value);
        json.List("ledger", Ledger.Slots.Items, slot => LedgerJson.Dump(slot, json));
    }

    bool IStored<EscrowState<T>>.Encode(StateWriter output) => ItemBytes.Encode(Ledger.Slots.Items, default(LedgerBytes), output);

    EscrowState<T> IStored<EscrowState<T>>.Apply(StateReader input) => Merge(new(Ledger with { Slots = new(ItemBytes.Decode<LedgerSlot, LedgerBytes>(default, input)) }));

    private static Int128 InBounds(T value, long? min, long? max, string member)
    {
        var wide = Int128.CreateChecked(value);
        var broken = wide < min ? $"below its Min of {Text.Of(min)}" : wide > max ? $"above its Max of {Text.Of(max)}" : null;
        return broken is null ? wide : throw new UpdateRefusedException("Escrow", member, $"{Text.Of(value)} is {broken}.");
    }
}
