using Joinery.Prover.Terms;

namespace Joinery.Prover.Values;

/// <summary>An ImmutableHashSet, or with <paramref name="withForms"/> a Siblings, which keeps equal values of different forms apart.</summary>
public sealed class SetValue(Shape element, Domain domain, Func<Term[], Term> has, bool withForms = false) : CollectionValue
{
    public Shape Element => element;

    public Domain Domain => domain;

    public override Sequence Items => new(domain, has, point => Points.ValueAt(element, point, withForms));

    public static SetValue Empty(Shape element, bool withForms = false) =>
        new(element, Domain.Empty(Points.Arity(element, withForms)), _ => false, withForms);

    /// <summary>The distinct items of any collection.</summary>
    public static SetValue Of(Shape element, CollectionValue source)
    {
        if (source is SetValue { KeepsForms: false } set && Points.HaveSameLayout(set.Element, element))
        {
            return set;
        }

        var items = source.Items;
        var points = items.Domain.Points?.Select(point => Points.Of(element, items.At(point))).ToList();
        return new(element, new(Points.Arity(element), points), point => items.Any(item => Term.AllEqual(Points.Of(element, item), point)));
    }

    private bool KeepsForms => withForms && Points.Arity(element, withForms: true) != Points.Arity(element);

    public bool IsSiblings => withForms;

    public SetValue Cleared() => Empty(element, withForms);

    public Term Has(Term[] point) => has(point);

    public Term Contains(Value item) => KeepsForms ? Items.Any(own => Equal(own, item)) : Points.Fits(element, item) & has(Points.Of(element, item));

    /// <summary>The item must fit the element's shape: no null where that allows none.</summary>
    public SetValue Add(Value item)
    {
        var added = Points.Of(element, item, withForms);
        return new(element, domain.Union(Domain.Of(added)), point => Term.AllEqual(point, added) | has(point), withForms);
    }

    public SetValue Remove(Value item) => new(element, domain.Noting(Points.Of(element, item, withForms)), point => has(point) & !Equal(Points.ValueAt(element, point, withForms), item), withForms);

    /// <summary>Union, intersection, difference and so on. The rule must give false for two falses.</summary>
    public SetValue Combine(SetValue other, Func<Term, Term, Term> rule) =>
        new(element, domain.Union(other.Domain), point => rule(has(point), other.Has(point)), withForms);

    public Term IsSubsetOf(SetValue other) => domain.All(point => has(point).Implies(other.Has(point)));

    internal override Value Choose(Term condition, Value other) =>
        other is SetValue set && Points.HaveSameLayout(element, set.Element) && KeepsForms == set.KeepsForms
            ? Combine(set, (mine, theirs) => Term.If(condition, mine, theirs))
            : Items.Choose(condition, ((SetValue)other).Items);

    internal override Term Matches(Value other, bool exactly) =>
        domain.Union(((SetValue)other).Domain).All(point => has(point).Is(((SetValue)other).Has(point)));
}
