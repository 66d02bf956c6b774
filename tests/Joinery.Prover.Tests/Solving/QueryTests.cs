using System.Globalization;
using Joinery.Prover.Solving;
using Joinery.Prover.Solving.SmtLib;
using Joinery.Prover.Terms;
using static Joinery.Prover.Tests.Solving.Formulas;

namespace Joinery.Prover.Tests.Solving;

public class QueryTests
{
    [Fact]
    public void A_model_gives_numbers_and_flags_under_any_name()
    {
        var number = Number("|) (assert false) ; \\ \n é");
        var flag = Term.Apply(new("true", Sort.Bool));

        var answer = Check((number + 7).Is(-5), !flag);

        Assert.Equal(Satisfiability.Satisfiable, answer.Result);
        Assert.Equal(-12, answer.Model[number.Symbol]);
        Assert.Equal(0, answer.Model[flag.Symbol]);
    }

    [Fact]
    public void Queries_without_symbols_are_answered()
    {
        Assert.Equal(Satisfiability.Satisfiable, Check().Result);
        Assert.Equal(Satisfiability.Unsatisfiable, Check(Term.False).Result);
    }

    [Fact]
    public void One_name_may_have_several_signatures()
    {
        var symbol = new Symbol("f", Sort.Number);

        var answer = Check(Term.Apply(symbol).Is(1), Term.Apply(symbol, Term.Of(0)).Is(2), Term.Apply(symbol, Term.True).Is(3));

        Assert.Equal(1, Assert.Single(answer.Model).Value);
    }

    [Fact]
    public void Ranges_of_closed_applications_need_no_quantifier()
    {
        var (f, x) = (Function("f", new(0, 9)), Number("x"));
        var query = new Query([f(x).Is(x), x > 9], Budget);

        Assert.DoesNotContain("forall", new SmtScript(query).Check);
        Assert.Equal(Satisfiability.Unsatisfiable, Check(query).Result);
    }

    [Fact]
    public void Ranges_hold_under_quantifiers()
    {
        var f = Function("f", new(0, 9));

        AssertProved(Term.Forall(1, x => f(x[0]).Is(x[0]).Implies(x[0] <= 9)));
    }

    [Fact]
    public void Nested_quantifiers_keep_their_variables_apart()
    {
        var (f, g) = (Function("f"), Function("g"));
        var below = Term.Forall(1, x => Term.Forall(1, y => f(x[0]) <= g(y[0])) & (f(x[0]) >= 0));

        AssertProved(below.Implies(f(1) <= g(2)));
        Assert.Equal(Satisfiability.Satisfiable, Check(new Query([below, f(1) < g(2)], Budget, Instantiation: Instantiation.Models)).Result);
    }

    [Fact]
    public void Patterns_give_up_where_models_decide()
    {
        var f = Function("f");
        var query = new Query([Term.Forall(1, x => f(x[0]) > 0), Term.Forall(1, x => f(x[0]) < 0)], Budget);

        Assert.Equal(Satisfiability.Unsatisfiable, Check(query with { Instantiation = Instantiation.Models }).Result);
        Assert.Equal(Satisfiability.Unknown, Check(query).Result);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(0)]
    [InlineData(20_000)]
    public void A_spent_budget_is_unknown_and_does_not_starve_the_next_query(long budget)
    {
        Assert.Equal(Satisfiability.Unknown, Check(Endless with { Budget = budget }).Result);
        Assert.Equal(Satisfiability.Satisfiable, Check(Trivial).Result);
    }

    [Fact]
    public void Shared_parts_are_written_once_under_a_quantifier_too()
    {
        var f = Function("f");
        var formula = Term.Forall(1, x => Enumerable.Range(0, 200).Aggregate(x[0], (term, _) => f(term) + term) > 0);

        Assert.InRange(new SmtScript(new([formula], Budget)).Check.Length, 1, 20_000);
    }

    [Fact]
    public void A_very_deep_term_is_solved()
    {
        var x = Number("x");
        var deep = Enumerable.Range(0, 50_000).Aggregate(x, (term, _) => term + 1);

        AssertProved(deep.Is(x + 50_000));
    }

    [Fact]
    public void The_text_does_not_depend_on_the_culture_or_on_earlier_terms()
    {
        static string Write() => new SmtScript(new([Term.Forall(2, x => Function("f", new(-1234, 5))(x[0] - 1000) < x[1])], 12345)).Check;
        var plain = Write();
        var (original, odd) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        odd.NumberFormat.NegativeSign = "~";
        CultureInfo.CurrentCulture = odd;
        try
        {
            Assert.Equal(plain, Write());
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    [Fact]
    public void What_the_solver_cannot_read_is_refused()
    {
        Assert.Throws<ArgumentException>(() => Check(Number("x")));
        Assert.Throws<ArgumentException>(() => Check(Term.Placeholders(1)[0] > 0));
        Assert.Throws<ArgumentException>(() => Check(Term.Sum(1, "sum", x => Function("f")(x[0])) > 0));
    }
}
