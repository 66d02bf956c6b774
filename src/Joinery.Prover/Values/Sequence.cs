using Joinery.Prover.Terms;

namespace Joinery.Prover.Values;

/// <summary>Anything that LINQ can run over.</summary>
public abstract class CollectionValue : Value
{
    public abstract Sequence Items { get; }

    /// <summary>No collection has more items than an int can count.</summary>
    /// <param name="label">The same text wherever this count stands for one quantity.</param>
    public virtual Term Count(string label) => Items.Domain.Sum(label, point => Items.Has(point).AsNumber(), new(0, int.MaxValue));
}

/// <summary>Finitely many items in no known order, one at each point where <see cref="Has"/> holds.</summary>
public sealed class Sequence(Domain domain, Func<Term[], Term> has, Func<Term[], Value> at) : CollectionValue
{
    public Domain Domain => domain;

    public override Sequence Items => this;

    public Term Has(Term[] point) => has(point);

    public Value At(Term[] point) => at(point);

    public Term All(Func<Value, Term> predicate) => domain.All(point => has(point) is { IsFalse: false } present ? present.Implies(predicate(at(point))) : true);

    public Term Any(Func<Value, Term> predicate) => !All(item => !predicate(item));

    public Sequence Where(Func<Value, Term> predicate) => new(domain, point => has(point) & predicate(at(point)), at);

    public Sequence Select(Func<Value, Value> selector) => new(domain, has, point => selector(at(point)));

    /// <summary>The exact sum, which may be past any C# type's range.</summary>
    public Term Sum(string label, Func<Value, Term> amount) => domain.Sum(label, point => Term.If(has(point), amount(at(point)), 0));

    /// <summary>An item of the highest rank. Meaningless if there are none.</summary>
    public Value Highest(Func<Value, Term> rank) => at(domain.Best(has, point => [rank(at(point))]));

    /// <summary>The items of both. The first coordinate tells the sides apart, and the shorter side is padded with zeros.</summary>
    public Sequence Concat(Sequence other)
    {
        var width = Math.Max(domain.Arity, other.Domain.Arity);
        Domain Lift(Sequence side, int tag) =>
            new(width + 1, side.Domain.Points?.Select(point => (Term[])[tag, .. point, .. Points.Zeros(width - point.Length)]).ToList());
        Term[] Own(Sequence side, Term[] point) => [.. point.Skip(1).Take(side.Domain.Arity)];
        Term From(Sequence side, int tag, Term[] point) =>
            point[0].Is(tag) & Term.And(point.Skip(1 + side.Domain.Arity).Select(padding => padding.Is(0))) & side.Has(Own(side, point));
        return new(
            Lift(this, 0).Union(Lift(other, 1)),
            point => From(this, 0, point) | From(other, 1, point),
            point => If(point[0].Is(0), at(Own(this, point)), other.At(Own(other, point))));
    }

    internal override Value Choose(Term condition, Value other) => Where(_ => condition).Concat(((Sequence)other).Where(_ => !condition));

    internal override Term Matches(Value other, bool exactly) => throw new InvalidOperationException("Sequences cannot be compared.");
}
