using System.Globalization;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Values;

/// <summary>Makes arbitrary values out of unknowns. The same name gives the same value.</summary>
public sealed record Unknowns
{
    private Unknowns(string name, Inputs? inputs) => (Name, Inputs) = (name, inputs);

    public string Name { get; private init; }

    /// <summary>The key or element of one of <see cref="Items"/>. All values of a run share it, which keeps their merges small.</summary>
    internal Unknowns Pooled => this with { Name = "pool" + Place, Fixed = Inputs is { Scope: { Bulk: > 0 } scope } && scope.BulkDepth == Depth - 1 ? Position + 1 : null };

    /// <summary>All but the last few items of a bulk collection are there from the start and stay, so that they cost the solver nothing.</summary>
    internal bool IsBallast => Inputs is { Scope: { Bulk: > 0 } scope } && scope.BulkDepth == Depth - 1 && Position < scope.Bulk - Scope.Widest;

    private Term IsPresent => IsBallast ? true : this["#present"].Truth();

    internal bool HasPoint => Point.Length > 0;

    private Inputs? Inputs { get; }

    private Term[] Point { get; init; } = [];

    // The path within a value, without the parts that start with '#'.
    private string Place { get; init; } = string.Empty;

    private int Depth { get; init; }

    private int Position { get; init; }

    private int? Fixed { get; init; }

    public Unknowns this[string part] => this with { Name = $"{Name}.{part}", Place = part.StartsWith("#", StringComparison.Ordinal) ? Place : $"{Place}.{part}" };

    /// <summary>For proofs: collections of any size.</summary>
    public static Unknowns Unbounded(string name) => new(name, null);

    /// <summary>For searches: small collections, no quantifiers, and only unknowns that take no arguments.</summary>
    public static Unknowns Bounded(string name, Inputs inputs) => new(name, inputs);

    /// <summary>Another unknown for each point.</summary>
    public Unknowns At(Term[] further) => this with { Point = [.. Point, .. further] };

    public Term Truth() => Inputs is null ? Term.Apply(new(Name, Sort.Bool), Point) : Inputs.Choice(Name);

    public Term Number(Interval range = default) => Term.Apply(new(Name, Sort.Number, range), Point);

    public Value Of(Shape shape) => shape switch
    {
        ScalarShape { Kind: ScalarKind.Truth } => ScalarValue.Of(Truth()),
        ScalarShape scalar => Inputs?.Scalar(Name, scalar, Fixed) ?? new ScalarValue(scalar, Number(scalar.Range), scalar.HasForms ? this["#form"].Number() : null),
        OptionalShape optional => new OptionalValue(this["#has"].Truth(), this["#value"].Of(optional.Inner)),
        RecordShape record => new RecordValue(record, [.. record.Fields.Select(field => this[field.Name].Of(field.Shape))]),
        SetShape set => Set(set.Element, withForms: false),
        SiblingsShape siblings => Inputs is null ? Set(siblings.Element, withForms: true) : SetValue.Empty(siblings.Element, withForms: true).Add(Of(siblings.Element)),
        MapShape map => Map(map),
        ListShape list => List(list.Element),
        RecentShape recent => Recent(recent.Element),
        TableShape table => Table(table),
        _ => throw new InvalidOperationException($"There is no arbitrary {shape.GetType().Name}."),
    };

    /// <summary>The unknowns of each item that a collection may hold in a search.</summary>
    internal IEnumerable<Unknowns> Items() => Enumerable
        .Range(0, Inputs!.Scope is { Bulk: > 0 } scope && scope.BulkDepth == Depth ? scope.Bulk : Inputs.Scope.Width)
        .Select(i => this[i.ToString(CultureInfo.InvariantCulture)] with { Depth = Depth + 1, Position = i });

    internal ListValue List(Shape element)
    {
        if (Inputs is null)
        {
            return new(Domain.Unbounded(1), this["#length"].Number(new(0, int.MaxValue)), index => this["#item"].At([index]).Of(element));
        }

        var longest = ListValue.Of([.. Items().Select(item => item.Of(element))], Defaults.Of(element));
        return new(longest.Domain, Term.Total(Items().Select(item => item.IsPresent.AsNumber())), longest.At);
    }

    /// <summary>Any row whose key comes from other unknowns.</summary>
    internal RecordValue Row(TableShape shape, Unknowns key) =>
        new(shape.Row, [.. shape.Row.Fields.Select((field, i) => (shape.KeyFields.Contains(i) ? key : this)[field.Name].Of(field.Shape))]);

    private SetValue Set(Shape element, bool withForms) => Inputs is null
        ? new(element, Domain.Unbounded(Points.Arity(element, withForms)), at => this["#has"].At(at).Truth() & Points.IsValid(element, at, withForms), withForms)
        : Items().Aggregate(SetValue.Empty(element), (set, item) =>
            set.Combine(set.Cleared().Add(item.Pooled.Of(element)), (has, isIt) => has | (isIt & item.IsPresent)));

    private MapValue Map(MapShape shape)
    {
        if (Inputs is not null)
        {
            return Items().Aggregate((MapValue)Defaults.Of(shape), (map, item) =>
                map.PutIf(item.IsPresent, item.Pooled.Of(shape.Key), item["#item"].Of(shape.Item)));
        }

        var keys = Set(shape.Key, withForms: false);
        return new(shape, keys.Domain, keys.Has, key => this["#item"].At(key).Of(shape.Item));
    }

    private RecentValue Recent(Shape element)
    {
        var pushes = List(element);
        return new(pushes.Items, pushes.Count, pushes);
    }

    private TableValue Table(TableShape shape)
    {
        if (Inputs is not null)
        {
            return Items().Aggregate((TableValue)Defaults.Of(shape), (table, item) => table.PutIf(item.IsPresent, item.Row(shape, item.Pooled)));
        }

        var keys = Set(shape.Key, withForms: false);
        return new(shape, keys.Domain, keys.Has, Keyed, key => this["#deleted"].At(key).Truth(), TableValue.AnyState);

        RecordValue Keyed(Term[] key)
        {
            var parts = new RecordShape(string.Empty, [.. shape.KeyFields.Select(field => shape.Row.Fields[field])]);
            var given = (RecordValue)Points.ValueAt(parts, key);
            return shape.KeyFields.Select((field, i) => (field, i)).Aggregate((RecordValue)this["#row"].At(key).Of(shape.Row), (row, part) => row.With(part.field, given.Fields[part.i]));
        }
    }
}
