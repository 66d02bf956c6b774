using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Policies;

/// <summary>A flag for each element, which an add sets and a remove clears.</summary>
public sealed record SetPolicy(Shape Element, bool AddWins) : CellPolicy
{
    internal override Shape Content => ScalarShape.Bool;

    internal override int Arity => Points.Arity(Element);

    internal override bool HasSlots => true;

    public override Outcome Start(Value value, Writer writer) => Write(Empty, value, writer);

    internal override Value Read(CellState state) => new SetValue(Element, state.Registers, Memo.Of(element =>
        Points.IsValid(Element, element) & state.AnyLive(element, cell => cell.Scalar) & (AddWins ? true : !state.AnyLive(element, cell => !cell.Scalar))));

    internal override Outcome Write(CellState state, Value value, Writer writer)
    {
        var (before, after) = ((SetValue)state.Read(), (SetValue)value);
        Term IsWritten(Term[] element) => !after.Has(element).Is(before.Has(element)) | (after.Has(element) & writer.MaySwap(Points.HasForms(Element), this, element));
        return new(state.Overwrite(writer, after.Domain, IsWritten, element => ScalarValue.Of(after.Has(element))).Reading(after), false);
    }

    internal override Cell ArbitraryCell(Term[] register, Unknowns own, Unknowns shared) => SlotPolicy.SlotCell(own, shared, Content);
}

/// <summary>A cell for each element that was ever added.</summary>
public sealed record GrowOnlyPolicy(Shape Element) : CellPolicy
{
    internal override Shape Content => ScalarShape.Bool;

    internal override int Arity => Points.Arity(Element);

    internal override bool IsStamped => false;

    public override Outcome Start(Value value, Writer writer) => Write(Empty, value, writer);

    internal override Value Read(CellState state) => new SetValue(Element, state.Registers, element => state.At(element, []).IsLive);

    internal override Outcome Write(CellState state, Value value, Writer writer) => new(
        new CellState(this, state.Registers.Union(((SetValue)value).Domain), Domain.Unit, (element, _) => Presence(((SetValue)value).Has(element))),
        !((SetValue)state.Read()).IsSubsetOf((SetValue)value));

    internal override Term Beats(Cell cell, Cell other) => cell.IsLive & !other.IsLive;

    internal override Cell ArbitraryCell(Term[] register, Unknowns own, Unknowns shared) => Presence(own.Truth() & Points.IsValid(Element, register));

    private Cell Presence(Term isPresent) => Blank with { IsLive = isPresent };
}
