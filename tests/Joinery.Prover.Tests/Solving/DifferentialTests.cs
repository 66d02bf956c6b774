using Joinery.Prover.Solving;
using Joinery.Prover.Solving.SmtLib;
using Joinery.Prover.Terms;
using Joinery.Prover.Tests.Terms;
using static Joinery.Prover.Tests.Solving.Formulas;

namespace Joinery.Prover.Tests.Solving;

public class DifferentialTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_solver_computes_what_the_interpreter_does(bool bounded)
    {
        for (var seed = 0; seed < 120; seed++)
        {
            var terms = new RandomTerms(seed, bounded);
            var interpreter = new Interpreter(terms.Point);
            var atPoint = Term.And(terms.Point.Select(entry => Term.Apply(entry.Key).AsNumber().Is(entry.Value)));
            Term[] values = [.. terms.Numbers.Select(number => number.Term), .. terms.Formulas.Select(formula => formula.Term.AsNumber())];
            var agrees = Term.And(values.Select(value => value.Is(interpreter.Evaluate(value).Value)));
            var exact = !new SmtScript(new([agrees], Budget)).Check.Contains("anyBit", StringComparison.Ordinal);

            var answer = Check(atPoint, agrees);

            Assert.Equal((seed, Satisfiability.Satisfiable), (seed, answer.Result));
            Assert.All(answer.Model, entry => Assert.Equal((seed, terms.Point[entry.Key]), (seed, entry.Value)));
            Assert.True(exact || !bounded, $"seed {seed}");
            Assert.True(!exact || Check(atPoint, !agrees).Result == Satisfiability.Unsatisfiable, $"seed {seed}");
        }
    }

    [Fact]
    public void Models_that_the_solver_finds_replay_in_the_interpreter()
    {
        var found = 0;
        for (var seed = 1000; seed < 1040; seed++)
        {
            var terms = new RandomTerms(seed, bounded: true);
            var goal = Term.And(terms.Numbers.TakeLast(4).Select(number => number.Term.Is(number.Value)));

            var answer = Check(new Query([goal], Budget: 100_000, WantsModel: true));

            Assert.NotEqual((seed, Satisfiability.Unsatisfiable), (seed, answer.Result));
            Assert.True(answer.Result == Satisfiability.Unknown || new Interpreter(answer.Model).Holds(goal), $"seed {seed}");
            found += answer.Result == Satisfiability.Satisfiable ? 1 : 0;
        }

        Assert.InRange(found, 30, 40);
    }
}
