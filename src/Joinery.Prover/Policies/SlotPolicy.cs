using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Policies;

/// <summary>A register with each replica's latest write. A write overwrites those that it has seen, so the live ones are concurrent.</summary>
public abstract record SlotPolicy : CellPolicy
{
    internal override bool HasSlots => true;

    public override Outcome Start(Value value, Writer writer) => new(Empty.Overwrite(writer, true, value).Reading(value), false);

    internal override Outcome Write(CellState state, Value value, Writer writer) =>
        new(state.Overwrite(writer, writer.Changes(this, state.Read(), value), value).Reading(value), false);

    // Whatever was overwritten is older than some live write, so a merge never leaves the register empty.
    internal override Term IsWellFormed(CellState state) =>
        state.AnyLive([], live => state.AllCells(cell => cell.IsLive | (cell.Stamp < live.Stamp)));

    internal override Cell ArbitraryCell(Term[] register, Unknowns own, Unknowns shared) => SlotCell(own, shared, Content);

    internal override CellState? Probe(CellState state, Term slot) =>
        state.Reading(Value.If(state.At([], [slot]).IsLive, state.At([], [slot]).Content, state.Read()));

    internal static Cell SlotCell(Unknowns own, Unknowns shared, Shape content)
    {
        var stamp = own["#stamp"].Number(new(0, null));
        return new(stamp, own["#live"].Truth() & (stamp > 0), shared.At([stamp]).Of(content));
    }
}

/// <summary>Reads the earliest live write.</summary>
public sealed record FwwPolicy(Shape Type) : SlotPolicy
{
    internal override Shape Content => Type;

    internal override Value Read(CellState state) =>
        state.At([], state.Slots.Best(slot => state.At([], slot).IsLive, slot => [-state.At([], slot).Stamp, slot[0]])).Content;
}

/// <summary>Reads all live writes.</summary>
public sealed record MultiValuePolicy(Shape Element, bool RefusesNull = false) : SlotPolicy
{
    internal override Shape Content => new SiblingsShape(Element);

    public override Outcome Start(Value value, Writer writer) => base.Start(value, writer) with { Throws = IsRefused(value) };

    internal override Outcome Write(CellState state, Value value, Writer writer) => base.Write(state, value, writer) with { Throws = IsRefused(value) };

    internal override Term IsWellFormed(CellState state) => base.IsWellFormed(state) & (RefusesNull ? state.AllCells(cell => cell.IsLive.Implies(!IsRefused(cell.Content))) : true);

    internal override Value Read(CellState state)
    {
        var arity = Points.Arity(Element, withForms: true);
        var domain = state.Slots.Points?.Aggregate(Domain.Empty(arity), (all, slot) => all.Union(((SetValue)state.At([], slot).Content).Domain));
        return new SetValue(Element, domain ?? Domain.Unbounded(arity), point => state.AnyLive([], cell => ((SetValue)cell.Content).Has(point)), withForms: true);
    }

    private Term IsRefused(Value value) => RefusesNull ? ((SetValue)value).Items.Any(Nulls.IsNull) : false;
}

/// <summary>Reads the winning truth value if any live write has it.</summary>
public sealed record FlagPolicy(bool Winner) : SlotPolicy
{
    internal override Shape Content => ScalarShape.Bool;

    internal override Value Read(CellState state) => ScalarValue.Of(state.AnyLive([], cell => cell.Scalar.Is(Winner)).Is(Winner));
}
