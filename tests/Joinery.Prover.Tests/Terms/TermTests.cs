using Joinery.Prover.Terms;
using Joinery.Prover.Tests.Solving;

namespace Joinery.Prover.Tests.Terms;

public class TermTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Simplified_terms_and_their_ranges_agree_with_plain_arithmetic(bool bounded)
    {
        for (var seed = 0; seed < 5000; seed++)
        {
            var terms = new RandomTerms(seed, bounded);
            var interpreter = new Interpreter(terms.Point);

            Assert.All(terms.Numbers, number => Assert.True(interpreter.Evaluate(number.Term) == number.Value, $"seed {seed}"));
            Assert.All(terms.Numbers, number => Assert.True(number.Term.Range.Contains(Interval.Exactly(number.Value)), $"seed {seed}"));
            Assert.All(terms.Formulas, formula => Assert.True(interpreter.Holds(formula.Term.Is(formula.Value)), $"seed {seed}"));
        }
    }

    [Fact]
    public void Deep_terms_that_were_built_apart_compare_by_structure()
    {
        Assert.True(Deep("x").Equals(Deep("x")));
        Assert.False(Deep("x").Equals(Deep("y")));
    }

    [Fact]
    public void A_term_too_deep_to_interpret_throws_and_leaves_the_process_alive()
    {
        // A small stack, since how much fits on an ordinary one depends on how the method was compiled.
        Exception thrown = null;
        var thread = new Thread(() => thrown = Record.Exception(() => new Interpreter(new RandomTerms(0, bounded: true).Point).Evaluate(Deep("x"))), maxStackSize: 512 << 10);

        thread.Start();
        thread.Join();

        Assert.IsType<InsufficientExecutionStackException>(thrown);
    }

    [Fact]
    public void Substitution_under_a_quantifier_captures_no_variable()
    {
        static Term Related(Term x, Term y) => Term.Apply(new("related", Sort.Bool), x, y);
        var outer = Term.Forall(1, x => Term.Forall(1, y => Related(x[0], y[0])));

        var rebuilt = Term.Forall(1, z => outer.At(z)[0]);

        Assert.Equal(outer, rebuilt);
        Assert.NotEqual(Term.Forall(1, x => Term.Forall(1, y => Related(y[0], x[0]))), rebuilt);
    }

    [Fact]
    public void A_memo_is_shared_by_quantifiers_side_by_side_and_keeps_nested_ones_apart()
    {
        static Term Related(Term x, Term y) => Term.Apply(new("related", Sort.Bool), x, y);
        var runs = 0;
        var relatesToAll = Memo.Of(x =>
        {
            runs++;
            return Term.Forall(1, y => Related(x[0], y[0]));
        });

        Assert.Equal(Term.Forall(1, relatesToAll), Term.Forall(1, relatesToAll));
        Assert.Equal(1, runs);
        Assert.Equal(
            Term.Forall(1, x => Term.Forall(1, z => Term.Forall(1, y => Related(x[0], y[0])) | !Term.Forall(1, y => Related(z[0], y[0])))),
            Term.Forall(1, x => Term.Forall(1, z => relatesToAll(x) | !relatesToAll(z))));
        Assert.False(Term.Forall(1, x => Term.Forall(1, z => relatesToAll(x) | !relatesToAll(z))).IsConstant);
    }

    [Fact]
    public void A_choice_on_an_equality_folds_only_between_its_two_sides()
    {
        var (x, y, z) = (Formulas.Number("x"), Formulas.Number("y"), Formulas.Number("z"));

        Assert.Equal((y, x), (Term.If(x.Is(y), x, y), Term.If(x.Is(y), y, x)));
        Assert.All([Term.If(x.Is(y), x, z), Term.If(x.Is(y), z, x), Term.If(x <= y, x, y)], choice => Assert.Equal(Op.If, choice.Op));
    }

    private static Term Deep(string name) => Enumerable.Range(0, 50_000).Aggregate(Term.Apply(new(name, Sort.Number)), (term, _) => term + 1);
}
