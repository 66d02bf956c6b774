using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Policies;

/// <summary>One cell that never changes. A key's form is left out.</summary>
public sealed record KeyPolicy(Shape Type) : CellPolicy
{
    internal override Shape Content => Type;

    internal override bool IsStamped => false;

    public override Outcome Start(Value value, Writer writer) => new(Holding(value), !Points.Fits(Type, value) | Nulls.IsNull(value));

    internal override Value Read(CellState state) => state.Only.Content;

    internal override Outcome Write(CellState state, Value value, Writer writer) => new(state, !Value.Equal(value, state.Only.Content));

    internal override Term Beats(Cell cell, Cell other) => false;

    internal override Cell ArbitraryCell(Term[] register, Unknowns own, Unknowns shared) => Holding(shared.Of(Type)).Only;

    internal CellState Holding(Value key) => new(this, Domain.Unit, Domain.Unit, (_, _) => new(1, true, Formless(key)));

    private static Value Formless(Value value) => value switch
    {
        ScalarValue scalar => new ScalarValue(scalar.Shape, scalar.Term) { HidesForm = true },
        RecordValue record => new RecordValue(record.Shape, [.. record.Fields.Select(Formless)]),
        OptionalValue optional => new OptionalValue(optional.HasValue, Formless(optional.Inner)),
        _ => value,
    };
}
