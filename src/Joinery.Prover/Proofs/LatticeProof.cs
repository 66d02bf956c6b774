using Joinery.Prover.Model;
using Joinery.Prover.Policies;
using Joinery.Prover.Search;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Proofs;

/// <summary>Proves a hand-written merge lawful on all valid, compatible values, or shows some on which it is not.</summary>
internal sealed class LatticeProof(LatticeModel lattice, Reasoner reasoner)
{
    private static readonly string[] Names = ["a", "b", "c"];

    public IReadOnlyList<Finding> Run()
    {
        var witness = new Witness(reasoner).Require(lattice.Name, lattice.Shape, (value, _) => Assumed([value]));
        return witness is not null ? [witness] : [.. Law.All.Select(Check).Concat(lattice.Invariants.Select(Check)).OfType<Finding>()];
    }

    private Finding? Check(Law law) => Decide(
        law.States,
        values => law.At(values, Merge, lattice.IsAtMost, Value.Equal),
        $"The merge of '{lattice.Name}' {law.Denial}.",
        $"the merge of '{lattice.Name}' {law.Claim}",
        site: null);

    private Finding? Check(Rule rule) => Decide(
        2,
        values => Merge(values[0], values[1]) is var merged ? new(Fault.InvariantBroken, merged.Throws | rule.Holds(merged.Value), [("a.Merge(b)", merged)]) : null!,
        $"'{rule.Name}' can be broken.",
        $"'{rule.Name}' survives every merge",
        rule.Site) is { } finding ? finding with { Subject = rule.Name } : null;

    private Finding? Decide(int count, Func<Value[], LawInstance> state, string denial, string claim, object? site)
    {
        Value[] any = [.. Names.Take(count).Select(name => Unknowns.Unbounded(name).Of(lattice.Shape))];
        var (assumed, goal) = (Assumed(any), state(any).Holds);
        if (reasoner.Proves(new Theory(), [assumed], goal, Effort.Quick))
        {
            return null;
        }

        foreach (var inputs in Scopes.Widening(lattice.Shape, assumed & goal))
        {
            Value[] values = [.. Names.Take(count).Select(name => Unknowns.Bounded(name, inputs).Of(lattice.Shape))];
            var instance = state(values);
            if (new Finder(reasoner, inputs).Find(Assumed(values) & !instance.Holds) is { } shown)
            {
                var given = values.Select((value, i) => $"{Names[i]} = {shown.Text(value)}");
                var results = instance.Sides.Select(side => $"{side.Text} {shown.Text(side.Result)}");
                return new(instance.Fault, $"{denial} With {Wording.List(given)}: {string.Join(", but ", results)}.", site) { Values = [.. values.Select(shown.Constant)], Results = [.. results] };
            }
        }

        return reasoner.Proves(new Theory(), [assumed], goal) ? null : Wording.Undecided(claim, site);
    }

    // A null from a merge fails at its first use, so it counts as a throw.
    private Outcome Merge(Value left, Value right)
    {
        var merged = lattice.Merge.Invoke(left, right);
        var value = merged.Value switch
        {
            NullValue => left,
            OptionalValue optional => optional.Inner,
            var plain => plain,
        };
        return new(value, merged.Throws | !Points.Fits(lattice.Shape, merged.Value));
    }

    private Term Assumed(Value[] values) =>
        Term.And(values.SelectMany((value, i) => values.Skip(i).Select(other => lattice.AreCompatible(value, other)).Prepend(lattice.IsValid(value))));
}
