using Joinery.Prover.Terms;

namespace Joinery.Prover.Values;

/// <summary>An ImmutableDictionary.</summary>
public sealed class MapValue(MapShape shape, Domain domain, Func<Term[], Term> has, Func<Term[], Value> at) : CollectionValue
{
    public MapShape Shape => shape;

    public Domain Domain => domain;

    public SetValue Keys => new(shape.Key, domain, has);

    public Sequence Contents => new(domain, has, at);

    /// <summary>Pairs with the fields Key and Value.</summary>
    public override Sequence Items => new(domain, has, point =>
        new RecordValue(new("KeyValuePair", [new("Key", shape.Key), new("Value", shape.Item)]), [Points.ValueAt(shape.Key, point), at(point)]));

    public Term Has(Term[] point) => has(point);

    /// <summary>Meaningless where the key is missing.</summary>
    public Value At(Term[] point) => at(point);

    public MapValue PutIf(Term condition, Value key, Value item)
    {
        var own = Points.Of(shape.Key, key);
        Term IsPut(Term[] point) => condition & Term.AllEqual(point, own);
        return new(shape, domain.Union(Domain.Of(own)), point => IsPut(point) | has(point), point => IsPut(point).IsTrue ? item : If(IsPut(point), item, at(point)));
    }

    internal override Value Choose(Term condition, Value other)
    {
        var map = (MapValue)other;
        return new MapValue(shape, domain.Union(map.Domain), point => Term.If(condition, has(point), map.Has(point)), point => If(condition, at(point), map.At(point)));
    }

    internal override Term Matches(Value other, bool exactly)
    {
        var map = (MapValue)other;
        return domain.Union(map.Domain).All(point => has(point).Is(map.Has(point)) & has(point).Implies(Match(at(point), map.At(point), exactly)));
    }
}
