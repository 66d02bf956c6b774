using Joinery.Prover.Terms;
using Joinery.Prover.Tests.Solving;

namespace Joinery.Prover.Tests.Terms;

public class ConjunctTests
{
    private static readonly Term AllPass = Term.Forall(1, x => Holds("passes", x));
    private static readonly Term SomeThrows = Term.Exists(1, x => Holds("throws", x));
    private static readonly Term Order = Holds("order");

    [Fact]
    public void A_rule_that_all_items_pass_does_not_depend_on_their_order() =>
        Assert.Equal(!SomeThrows & AllPass, Conjuncts.Tightened(!(SomeThrows & (AllPass | Order)) & AllPass));

    [Fact]
    public void A_rule_that_some_item_fails_still_does() =>
        Assert.Contains(Order, Term.PartsOf([Conjuncts.Tightened(!(SomeThrows & (AllPass | Order)) & !AllPass)]));

    [Fact]
    public void Tightening_keeps_the_meaning()
    {
        var changed = 0;
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            List<Term> pool = [AllPass, SomeThrows, Order, Holds("other")];
            Term Pick() => pool[random.Next(pool.Count)] is var term && random.Next(3) == 0 ? !term : term;
            while (pool.Count < 10)
            {
                pool.Add(random.Next(2) == 0 ? Pick() & Pick() : Pick() | Pick());
            }

            var formula = Term.And(Pick(), Pick(), !(Pick() | Pick()));
            var tightened = Conjuncts.Tightened(formula);
            changed += tightened.Equals(formula) ? 0 : 1;
            Formulas.AssertProved(tightened.Is(formula));
        }

        Assert.InRange(changed, 20, 150);
    }

    [Fact]
    public void Splitting_nested_quantifiers_keeps_each_variable_with_its_binder()
    {
        var formula = Term.Forall(1, x => Holds("p", x) & Term.Forall(1, y => Holds("q", x[0], y[0]) & Holds("r", y)));

        Assert.Equal(
            [Term.Forall(1, x => Holds("p", x)), Term.Forall(1, x => Term.Forall(1, y => Holds("q", x[0], y[0]))), Term.Forall(1, y => Holds("r", y))],
            Conjuncts.Of(formula));
    }

    private static Term Holds(string name, params Term[] point) => Term.Apply(new(name, Sort.Bool), point);
}
