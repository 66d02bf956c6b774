using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Policies;

/// <summary>One cell, which the larger or the smaller value wins. Null loses to any value.</summary>
public sealed record ExtremePolicy(Shape Type, bool LargerWins) : CellPolicy
{
    // Strings, Guids and opaque values have an order that their identities do not show.
    private static readonly Symbol HiddenOrder = new("#order", Sort.Number, IsUnspecified: true);

    internal override Shape Content => Type;

    internal override bool IsStamped => false;

    public override Outcome Start(Value value, Writer writer) => new(Holding(value), false);

    internal override Value Read(CellState state) => state.Only.Content;

    internal override Outcome Write(CellState state, Value value, Writer writer) => new(Holding(value), Beats(state.Only, new(1, true, value)));

    internal override Term Beats(Cell cell, Cell other) => Term.Precedes(Rank(other.Content), Rank(cell.Content));

    internal override Cell ArbitraryCell(Term[] register, Unknowns own, Unknowns shared) => new(1, true, own.Of(Type));

    private CellState Holding(Value value) => new(this, Domain.Unit, Domain.Unit, (_, _) => new(1, true, value));

    private Term[] Rank(Value value) => [.. Order(Type, value, isOutermost: true), .. Forms(Type, value)];

    private IEnumerable<Term> Order(Shape shape, Value value, bool isOutermost) => (shape, value) switch
    {
        (OptionalShape, NullValue) => Order(shape, Defaults.Of(shape), isOutermost),
        (OptionalShape optional, OptionalValue given) =>
            [Presence(given.HasValue, isOutermost), .. Order(optional.Inner, given.Inner, false).Select(part => Term.If(given.HasValue, part, 0))],
        (OptionalShape, _) => Order(shape, new OptionalValue(true, value), isOutermost),
        (ScalarShape { Kind: ScalarKind.Text }, ScalarValue text) => [Presence(!text.Term.Is(Texts.Null), isOutermost), .. Hidden(shape, text.Term)],
        (ScalarShape { Kind: ScalarKind.Identifier or ScalarKind.Opaque }, ScalarValue scalar) => Hidden(shape, scalar.Term),
        (ScalarShape, ScalarValue scalar) => [Directed(scalar.Term.AsNumber())],
        (RecordShape record, RecordValue given) => record.Fields.SelectMany((field, i) => Order(field.Shape, given.Fields[i], false)),
        _ => throw new InvalidOperationException($"{Member} has no order."),
    };

    private static Term[] Forms(Shape shape, Value value) =>
        Points.Arity(shape, withForms: true) == Points.Arity(shape) ? [] : Points.Of(shape, value, withForms: true);

    private Term[] Hidden(Shape shape, Term identity) =>
        [Directed(Term.Apply(HiddenOrder with { Name = HiddenOrder.Name + ((ScalarShape)shape).Name }, identity)), identity];

    private Term Presence(Term hasValue, bool isOutermost) => isOutermost ? hasValue.AsNumber() : Directed(hasValue.AsNumber());

    private Term Directed(Term number) => LargerWins ? number : -number;
}
