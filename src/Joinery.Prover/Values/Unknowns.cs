using Joinery.Prover.Terms;

namespace Joinery.Prover.Values;

/// <summary>Makes arbitrary values out of unknowns. The same name gives the same value.</summary>
public sealed class Unknowns
{
    private readonly string name;
    private readonly Term[] point;
    private readonly Inputs? inputs;

    private Unknowns(string name, Term[] point, Inputs? inputs) => (this.name, this.point, this.inputs) = (name, point, inputs);

    /// <summary>For proofs: collections of any size.</summary>
    public static Unknowns Unbounded(string name) => new(name, [], null);

    /// <summary>For searches: small collections, no quantifiers, and only unknowns that take no arguments.</summary>
    public static Unknowns Bounded(string name, Inputs inputs) => new(name, [], inputs);

    public Unknowns this[string part] => new(name + "." + part, point, inputs);

    public Unknowns this[int part] => this[part.ToString(System.Globalization.CultureInfo.InvariantCulture)];

    /// <summary>Another unknown for each point.</summary>
    public Unknowns At(Term[] further) => new(name, [.. point, .. further], inputs);

    public Term Truth() => inputs is null ? Term.Apply(new(name, Sort.Bool), point) : inputs.Choice(name);

    public Term Number(Interval range = default) => Term.Apply(new(name, Sort.Number, range), point);

    public Value Of(Shape shape) => shape switch
    {
        ScalarShape { Kind: ScalarKind.Truth } => ScalarValue.Of(Truth()),
        ScalarShape scalar => inputs?.Scalar(name, scalar) ?? new ScalarValue(scalar, Number(scalar.Range), scalar.HasForms ? this["#form"].Number() : null),
        OptionalShape optional => new OptionalValue(this["#has"].Truth(), this["#value"].Of(optional.Inner)),
        RecordShape record => new RecordValue(record, [.. record.Fields.Select(field => this[field.Name].Of(field.Shape))]),
        SetShape set => Set(set.Element, withForms: false),
        SiblingsShape siblings => inputs is null ? Set(siblings.Element, withForms: true) : SetValue.Empty(siblings.Element, withForms: true).Add(Of(siblings.Element)),
        MapShape map => Map(map),
        ListShape list => List(list.Element),
        RecentShape recent => Recent(recent.Element),
        TableShape table => Table(table),
        _ => throw new InvalidOperationException($"There is no arbitrary {shape.GetType().Name}."),
    };

    public ListValue List(Shape element)
    {
        if (inputs is null)
        {
            return new(Domain.Unbounded(1), this["#length"].Number(new(0, int.MaxValue)), index => this["#item"].At([index]).Of(element));
        }

        var longest = ListValue.Of([.. Enumerable.Range(0, inputs.Width).Select(i => this[i].Of(element))], Defaults.Of(element));
        return new(longest.Domain, Term.Total(Enumerable.Range(0, inputs.Width).Select(i => this[i]["#has"].Truth().AsNumber())), longest.At);
    }

    private SetValue Set(Shape element, bool withForms) => inputs is null
        ? new(element, Domain.Unbounded(Points.Arity(element, withForms)), at => this["#has"].At(at).Truth() & Points.IsValid(element, at, withForms), withForms)
        : Gather(SetValue.Empty(element), (set, part) => set.Add(part.Of(element)));

    private MapValue Map(MapShape shape)
    {
        if (inputs is null)
        {
            var keys = Set(shape.Key, withForms: false);
            return new(shape, keys.Domain, keys.Has, key => this["#item"].At(key).Of(shape.Item));
        }

        return Gather((MapValue)Defaults.Of(shape), (map, part) =>
        {
            var (own, item) = (Points.Of(shape.Key, part["#key"].Of(shape.Key)), part["#item"].Of(shape.Item));
            return new(shape, map.Domain.Union(Domain.Of(own)), key => Term.AllEqual(key, own) | map.Has(key), key => Value.If(Term.AllEqual(key, own), item, map.At(key)));
        });
    }

    private RecentValue Recent(Shape element)
    {
        var pushes = List(element);
        return new(pushes.Items, pushes.Count, pushes);
    }

    private TableValue Table(TableShape shape)
    {
        if (inputs is not null)
        {
            return Gather((TableValue)Defaults.Of(shape), (table, part) => table.Put((RecordValue)part.Of(shape.Row)));
        }

        var keys = Set(shape.Key, withForms: false);
        return new(shape, keys.Domain, keys.Has, Row, key => this["#deleted"].At(key).Truth());

        RecordValue Row(Term[] key)
        {
            var parts = new RecordShape(string.Empty, [.. shape.KeyFields.Select(field => shape.Row.Fields[field])]);
            var given = (RecordValue)Points.ValueAt(parts, key);
            return shape.KeyFields.Select((field, i) => (field, i)).Aggregate((RecordValue)this["#row"].At(key).Of(shape.Row), (row, part) => row.With(part.field, given.Fields[part.i]));
        }
    }

    private T Gather<T>(T empty, Func<T, Unknowns, T> add)
        where T : Value =>
        Enumerable.Range(0, inputs!.Width).Aggregate(empty, (held, i) => (T)Value.If(this[i]["#has"].Truth(), add(held, this[i]), held));
}
