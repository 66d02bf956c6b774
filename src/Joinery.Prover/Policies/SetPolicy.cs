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

    // Named, because a solver cannot see that two copies of a quantified formula are the same.
    internal override Value Read(CellState state)
    {
        Term Has(Term[] element) =>
            Points.IsValid(Element, element) & state.AnyLive(element, cell => cell.Scalar) & (AddWins ? true : !state.AnyLive(element, cell => !cell.Scalar));
        return new SetValue(Element, state.Registers, state.Theory?.Define("has", Arity, Has) ?? Memo.Of(Has));
    }

    internal override Outcome Write(CellState state, Value value, Writer writer)
    {
        var (before, after) = ((SetValue)state.Read(), (SetValue)value);
        Term IsWritten(Term[] element) => !after.Has(element).Is(before.Has(element)) | (after.Has(element) & writer.OpenChoice(Points.HasForms(Element), this, element));
        return new(state.Overwrite(writer, after.Domain, IsWritten, element => ScalarValue.Of(after.Has(element))).Reading(after), false);
    }

    internal override Cell ArbitraryCell(Term[] register, Unknowns own, Unknowns shared) => SlotPolicy.SlotCell(own, shared, Content);

    internal override Value Where(Func<Term[], Term> isChosen, Value chosen, Value other) => new SetValue(
        Element, ((SetValue)chosen).Domain.Union(((SetValue)other).Domain), Memo.Of(element => Term.If(isChosen(element), ((SetValue)chosen).Has(element), ((SetValue)other).Has(element))));

    // A write of the winning kind decides, and one of the other kind never moves an element the winning way.
    private protected override Value Overwritten(Value merged, Value rest, Value committed) => ((SetValue)committed)
        .Combine(((SetValue)merged).Combine((SetValue)rest, (a, b) => AddWins ? a & b : a | b), (written, otherwise) => AddWins ? written | otherwise : written & otherwise);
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
