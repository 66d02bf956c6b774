using Joinery.Prover.Terms;

namespace Joinery.Prover.Values;

/// <summary>A deferred LINQ query. Its items are those that it gets through without throwing.</summary>
public sealed class QueryValue(Sequence items, Term throws) : CollectionValue
{
    public override Sequence Items => items;

    /// <summary>Whether enumerating it to the end throws.</summary>
    public Term Throws => throws;

    public static QueryValue Of(CollectionValue source) => source as QueryValue ?? new(source.Items, false);

    internal override Value Choose(Term condition, Value other) =>
        new QueryValue((Sequence)items.Choose(condition, ((QueryValue)other).Items), Term.If(condition, throws, ((QueryValue)other).Throws));

    internal override Term Matches(Value other, bool exactly) => throw new InvalidOperationException("Queries cannot be compared.");
}
