using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Policies;

/// <summary>A running total for each insert and replica, which only that replica writes. The value is their sum.</summary>
public sealed record CounterPolicy(ScalarShape Type) : CellPolicy
{
    private static readonly ScalarShape Wide = new(ScalarKind.WholeNumber, "total", Interval.Any);

    internal override Shape Content => Wide;

    internal override int Arity => 1;

    internal override bool HasSlots => true;

    public override Outcome Start(Value value, Writer writer) => new(Add(Empty, ((ScalarValue)value).Term, true, writer), false);

    internal override Value Read(CellState state) => new ScalarValue(Type, Total(state).Clamp(Type.Range));

    // A decimal's new scale is a write of nothing. The old scale is not modelled, so any form but 0 stands for that.
    internal override Outcome Write(CellState state, Value value, Writer writer) =>
        new(Add(state, ((ScalarValue)value).Term - Total(state), !Value.Same(value, state.Read()), writer), false);

    internal override Term StaysInRange(CellState state) => Total(state).IsWithin(Type.Range);

    internal override Term Owns(CellState state, Term replica, CellState other) =>
        state.Registers.Union(other.Registers).All(origin => other.At(origin, [replica]).Stamp <= state.At(origin, [replica]).Stamp);

    internal override Cell ArbitraryCell(Term[] register, Unknowns own, Unknowns shared) => Stamped(own.Number(new(0, null)), true, shared);

    internal static Term Amount(Cell cell) => Term.If(cell.IsLive, cell.Scalar, 0);

    private Term Total(CellState state) => state.KnownTotal ?? state.Sum(Member, Amount);

    private CellState Add(CellState state, Term amount, Term isWritten, Writer writer) => new(
        this,
        state.Registers.Union(Domain.Of([writer.Origin])),
        state.Slots.Union(Domain.Of([writer.Replica])),
        (origin, slot) => Cell.If(
            isWritten & origin[0].Is(writer.Origin) & slot[0].Is(writer.Replica),
            new(writer.Stamp, true, new ScalarValue(Wide, Amount(state.At(origin, slot)) + amount)),
            state.At(origin, slot)))
    {
        KnownTotal = Total(state) + Term.If(isWritten, amount, 0),
    };
}
