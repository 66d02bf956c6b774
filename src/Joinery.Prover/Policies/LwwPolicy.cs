using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Policies;

/// <summary>One cell, which the later commit wins. A foreign key's register is one too.</summary>
public sealed record LwwPolicy(Shape Type, bool RefusesNull = false) : CellPolicy
{
    /// <summary>A write takes the member's lock.</summary>
    public bool IsCoordinated { get; init; }

    /// <summary>A write takes the value's lock.</summary>
    public bool IsUnique { get; init; }

    internal override Shape Content => Type;

    public override Outcome Start(Value value, Writer writer) => new(Holding(new(writer.Stamp, true, value)), IsRefused(value));

    internal override Value Read(CellState state) => state.Only.Content;

    internal override Outcome Write(CellState state, Value value, Writer writer) => writer.Changes(this, state.Only.Content, value) is { IsFalse: false } changes
        ? new(Holding(Cell.If(changes, new(writer.Stamp, true, value), state.Only)), IsRefused(value))
        : new(state, false);

    internal override Term IsWellFormed(CellState state) => !IsRefused(state.Only.Content);

    internal override Cell ArbitraryCell(Term[] register, Unknowns own, Unknowns shared) => Stamped(own.Number(new(1, null)), true, shared);

    internal CellState Holding(Cell cell) => new(this, Domain.Unit, Domain.Unit, (_, _) => cell);

    private Term IsRefused(Value value) => RefusesNull ? Nulls.IsNull(value) : false;
}
