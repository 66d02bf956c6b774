using Joinery.Prover.Terms;

namespace Joinery.Prover.Values;

/// <summary>An ImmutableArray or ImmutableList. The domain holds its positions.</summary>
public sealed class ListValue(Domain domain, Term length, Func<Term, Value> at) : CollectionValue
{
    public Domain Domain => domain;

    public Term Length => length;

    public override Sequence Items => new(domain, point => (point[0] >= 0) & (point[0] < length), point => at(point[0]));

    /// <param name="items">The content.</param>
    /// <param name="filler">Any value of the element type, for positions outside the list.</param>
    public static ListValue Of(IReadOnlyList<Value> items, Value filler) => new(
        new(1, [.. items.Select((_, position) => (Term[])[position])]),
        items.Count,
        index => items.Select((item, position) => (item, position)).Aggregate(items.Count > 0 ? items[0] : filler, (rest, next) => If(index.Is(next.position), next.item, rest)));

    /// <summary>Meaningless outside the list.</summary>
    public Value At(Term index) => at(index);

    public override Term Count(string label) => length;

    internal override Value Choose(Term condition, Value other)
    {
        var list = (ListValue)other;
        return new ListValue(domain.Union(list.Domain), Term.If(condition, length, list.Length), index => If(condition, at(index), list.At(index)));
    }

    internal override Term Matches(Value other, bool exactly) =>
        length.Is(((ListValue)other).Length) & domain.All(point => Items.Has(point).Implies(Match(at(point[0]), ((ListValue)other).At(point[0]), exactly)));
}
