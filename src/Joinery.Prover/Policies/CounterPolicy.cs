using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Policies;

/// <summary>A running total for each insert and replica, which only that replica writes. The value is their sum.</summary>
/// <param name="Type">The member's type.</param>
/// <param name="Bounds">An escrow's bounds. Its totals are distances from one of them, so that concurrent inserts count the bound once.</param>
public sealed record CounterPolicy(ScalarShape Type, Interval Bounds = default) : CellPolicy
{
    /// <summary>Starts the label of a counter's sum. Commits say how those change, so proofs seldom have to compare them.</summary>
    internal const string Label = "#counter ";

    private static readonly ScalarShape Wide = new(ScalarKind.WholeNumber, "total", Interval.Any);

    internal bool IsEscrow => Bounds != Interval.Any;

    internal override Shape Content => Wide;

    internal override int Arity => 1;

    internal override bool HasSlots => true;

    private Term Zero => Bounds.Min ?? Bounds.Max ?? 0;

    public override Outcome Start(Value value, Writer writer) => Set(Empty, value, true, writer);

    internal override Value Read(CellState state) => new ScalarValue(Type, (Zero + Total(state)).Clamp(Type.Range), state.Form);

    // A decimal's new scale is a write of nothing.
    internal override Outcome Write(CellState state, Value value, Writer writer) => Set(state, value, !Value.Same(value, state.Read()), writer);

    // Escrow's bounds are not assumed lightly: EscrowProof shows that rights keep them.
    internal override Term StaysInRange(CellState state) => (Zero + Total(state)).IsWithin(Type.Range) & (Zero + Total(state)).IsWithin(Bounds);

    // The commit's slot is as the commit found it, so the merge adds just the commit's amount.
    internal override CellState Advance(CellState merged, CellState rest, CellState? origin, CellState committed) =>
        new(this, merged.Registers, merged.Slots, merged.At) { KnownTotal = Total(rest) + Total(committed) - (origin is null ? 0 : Total(origin)) };

    /// <summary>What <see cref="Advance"/> says, slot by slot.</summary>
    internal Term AddsOnce(CellState rest, CellState origin, CellState committed, Writer writer) => Term.Forall(2, at =>
        Amount(((CellState)rest.Merge(committed).Value).At([at[0]], [at[1]])).Is(
            Amount(rest.At([at[0]], [at[1]])) + Term.If(at[0].Is(writer.Origin) & at[1].Is(writer.Replica), Total(committed) - Total(origin), 0)));

    internal override Cell ArbitraryCell(Term[] register, Unknowns own, Unknowns shared) => Stamped(own.Number(new(0, null)), true, shared);

    internal Term Total(CellState state) => state.KnownTotal ?? state.Sum(Label + Member, Amount);

    private static Term Amount(Cell cell) => Term.If(cell.IsLive, cell.Scalar, 0);

    private Outcome Set(CellState state, Value value, Term isWritten, Writer writer)
    {
        var number = ((ScalarValue)value).Term;
        var amount = number - Zero - Total(state);
        var written = isWritten.IsFalse ? state : new CellState(
            this,
            state.Registers.Union(Domain.Of([writer.Origin])),
            state.Slots.Union(Domain.Of([writer.Replica])),
            (origin, slot) => Cell.If(
                isWritten & origin[0].Is(writer.Origin) & slot[0].Is(writer.Replica),
                new(writer.Stamp, true, new ScalarValue(Wide, Amount(state.At(origin, slot)) + amount)),
                state.At(origin, slot)))
        {
            KnownTotal = Term.If(isWritten, number - Zero, Total(state)),
        };
        return new(written, isWritten & !number.IsWithin(Bounds));
    }
}
