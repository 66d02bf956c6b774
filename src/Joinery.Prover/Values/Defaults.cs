using Joinery.Prover.Terms;

namespace Joinery.Prover.Values;

public static class Defaults
{
    /// <summary>Zeros, nulls for strings and optional values, and empty collections.</summary>
    public static Value Of(Shape shape) => shape switch
    {
        ScalarShape { Kind: ScalarKind.Truth } => ScalarValue.Of(false),
        ScalarShape scalar => new ScalarValue(scalar, 0),
        OptionalShape optional => new OptionalValue(false, Of(optional.Inner)),
        RecordShape record => new RecordValue(record, [.. record.Fields.Select(field => Of(field.Shape))]),
        SetShape set => SetValue.Empty(set.Element),
        SiblingsShape siblings => SetValue.Empty(siblings.Element, withForms: true),
        MapShape map => new MapValue(map, Domain.Empty(Points.Arity(map.Key)), _ => false, _ => Of(map.Item)),
        ListShape list => ListValue.Of([], Of(list.Element)),
        RecentShape recent => new RecentValue(new(Domain.Empty(2), _ => false, _ => Of(recent.Element)), _ => 0, ListValue.Of([], Of(recent.Element))),
        TableShape table => new TableValue(table, Domain.Empty(Points.Arity(table.Key)), _ => false, _ => (RecordValue)Of(table.Row), _ => Term.False, TableValue.NoState),
        _ => NullValue.Instance,
    };
}
