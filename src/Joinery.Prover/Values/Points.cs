using Joinery.Prover.Terms;

namespace Joinery.Prover.Values;

/// <summary>Keys and elements as points: lists of numbers that are equal exactly when the values are.</summary>
public static class Points
{
    public static int Arity(Shape shape, bool withForms = false) => shape switch
    {
        ScalarShape scalar => withForms && scalar.HasForms ? 2 : 1,
        OptionalShape optional => 1 + Arity(optional.Inner, withForms),
        RecordShape record => record.Fields.Sum(field => Arity(field.Shape, withForms)),
        _ => throw NotAKey(shape),
    };

    /// <summary>Whether values of the two shapes can be compared.</summary>
    public static bool AreAlike(Shape left, Shape right) => (left, right) switch
    {
        (OptionalShape optional, _) => AreAlike(optional.Inner, right),
        (_, OptionalShape optional) => AreAlike(left, optional.Inner),
        (ScalarShape a, ScalarShape b) => a.Kind == b.Kind,
        (RecordShape a, RecordShape b) => a.Name == b.Name && a.Fields.Count == b.Fields.Count && a.Fields.Zip(b.Fields, (x, y) => AreAlike(x.Shape, y.Shape)).All(alike => alike),
        _ => false,
    };

    public static bool HasForms(Shape shape) => Arity(shape, withForms: true) > Arity(shape);

    /// <summary>Whether the shape has keys or elements with forms, so that two values can look the same here and differ in C#.</summary>
    public static bool HidesForms(Shape shape) => shape switch
    {
        OptionalShape optional => HidesForms(optional.Inner),
        RecordShape record => record.Fields.Any(field => HidesForms(field.Shape)),
        ListShape list => HidesForms(list.Element),
        SetShape set => HasForms(set.Element),
        MapShape map => HasForms(map.Key) || HidesForms(map.Item),
        _ => false,
    };

    /// <summary>Whether the value has no null where the shape allows none. A collection of that shape holds no other value.</summary>
    public static Term Fits(Shape shape, Value value) => (shape, value) switch
    {
        (_, NullValue) => shape is OptionalShape,
        (OptionalShape optional, OptionalValue given) => given.HasValue.Implies(Fits(optional.Inner, given.Inner)),
        (OptionalShape optional, _) => Fits(optional.Inner, value),
        (_, OptionalValue given) => given.HasValue & Fits(shape, given.Inner),
        (RecordShape record, RecordValue given) => Term.And(record.Fields.Select((field, i) => Fits(field.Shape, given.Fields[i]))),
        (ListShape list, ListValue given) => given.Items.All(item => Fits(list.Element, item)),
        (MapShape map, MapValue given) => given.Contents.All(item => Fits(map.Item, item)),
        _ => true,
    };

    /// <summary>The point of a value that <see cref="Fits"/>.</summary>
    public static Term[] Of(Shape shape, Value value, bool withForms = false) => (shape, value) switch
    {
        (OptionalShape, NullValue) => Zeros(Arity(shape, withForms)),
        (OptionalShape optional, OptionalValue given) =>
            [given.HasValue.AsNumber(), .. Of(optional.Inner, given.Inner, withForms).Select(part => Term.If(given.HasValue, part, 0))],
        (OptionalShape optional, _) => [1, .. Of(optional.Inner, value, withForms)],
        (_, NullValue) => Zeros(Arity(shape, withForms)),
        (_, OptionalValue given) => Of(shape, given.Inner, withForms),
        (ScalarShape scalar, ScalarValue given) => withForms && scalar.HasForms ? [given.Term, given.Form] : [given.Term.AsNumber()],
        (RecordShape record, RecordValue given) => [.. record.Fields.SelectMany((field, i) => Of(field.Shape, given.Fields[i], withForms))],
        _ => throw NotAKey(shape),
    };

    /// <summary>The value at a point that <see cref="IsValid"/>.</summary>
    public static Value ValueAt(Shape shape, IReadOnlyList<Term> point, bool withForms = false)
    {
        var next = 0;
        return Read(shape);

        Value Read(Shape part) => part switch
        {
            ScalarShape { Kind: ScalarKind.Truth } => ScalarValue.Of(point[next++].Is(1)),
            ScalarShape scalar => new ScalarValue(scalar, point[next++], withForms && scalar.HasForms ? point[next++] : null) { HidesForm = !withForms },
            OptionalShape optional => new OptionalValue(point[next++].Is(1), Read(optional.Inner)),
            RecordShape record => new RecordValue(record, [.. record.Fields.Select(field => Read(field.Shape))]),
            _ => throw NotAKey(part),
        };
    }

    /// <summary>Whether some value of the shape has this point.</summary>
    public static Term IsValid(Shape shape, IReadOnlyList<Term> point, bool withForms = false)
    {
        var value = ValueAt(shape, point, withForms);
        return InRange(value) & Term.AllEqual(Of(shape, value, withForms), point);
    }

    /// <summary>Whether values of the two shapes have the same coordinates.</summary>
    public static bool HaveSameLayout(Shape left, Shape right) => (left, right) switch
    {
        (ScalarShape, ScalarShape) => true,
        (OptionalShape a, OptionalShape b) => HaveSameLayout(a.Inner, b.Inner),
        (RecordShape a, RecordShape b) => a.Fields.Count == b.Fields.Count && a.Fields.Zip(b.Fields, (x, y) => HaveSameLayout(x.Shape, y.Shape)).All(same => same),
        _ => false,
    };

    public static Term[] Zeros(int arity) => [.. Enumerable.Repeat(Term.Of(0), arity)];

    private static Term InRange(Value value) => value switch
    {
        ScalarValue { Term.Sort: Sort.Number } scalar => scalar.Term.IsWithin(scalar.Shape.Range),
        OptionalValue optional => optional.HasValue.Implies(InRange(optional.Inner)),
        RecordValue record => Term.And(record.Fields.Select(InRange)),
        _ => true,
    };

    private static InvalidOperationException NotAKey(Shape shape) => new($"A {shape.GetType().Name} cannot be a key or an element.");
}
