using Joinery.Prover.Solving;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Tests.Translation;

/// <summary>The differential tests use small collections. These put the terms for collections of any size to the solver.</summary>
public class QuantifiedTests
{
    [Theory]
    [InlineData("xs.Union(ys).IsSupersetOf(xs.Intersect(ys))", true)]
    [InlineData("xs.Union(ys).SetEquals(xs)", false)]
    [InlineData("!xs.All(x => x < 100) || xs.All(x => x + 1 <= 100)", true)]
    [InlineData("xs.All(x => x + 1 > x)", false)]
    [InlineData("!xs.Contains(a) || xs.Any(x => x >= a)", true)]
    [InlineData("xs.Contains(0) || xs.All(x => 6 / x <= 6)", true)]
    [InlineData("xs.Add(1).Any(x => 6 / x == 6)", false)]
    [InlineData("s is null || !map.ContainsKey(s) || map.MergeByKey(more, Math.Max)[s] >= map[s]", true)]
    [InlineData("rows.ContainsKey(a) || rows.Insert(new(a, s, b))[a].Score == b", true)]
    [InlineData("rows.Delete(a).All(x => x.Id != a)", true)]
    [InlineData("s != \"abc\" || s.Length == 3", true)]
    [InlineData("string.IsNullOrWhiteSpace(s) || s.Length > 0", true)]
    [InlineData("s is null || s.Length < 200", false)]
    [InlineData("string.CompareOrdinal(s, t) <= 0 || string.CompareOrdinal(t, s) < 0", true)]
    [InlineData("d is < 0 or > 1000 || a is < 0 or > 1000 || d * a >= 0", true)]
    [InlineData("d is < 0 or > 1000 || d / 3 * 3 == d", false)]
    [InlineData("((a & 0xFF) | 1) is >= 1 and <= 255", true)]
    public void Only_what_always_holds_is_proved(string claim, bool holds)
    {
        var code = new TestCompilation([$"class Snippets {{ static bool F({SnippetSuite.Parameters(claim)}) => {claim}; }}", Prelude.Declarations]);
        var outcome = code.RunOnUnknowns((IMethodSymbol)code.Member("Snippets", "F"));

        var answer = TestSolver.Instance.Check(new([!outcome.Holds], Budget: 2_000_000, Instantiation: Instantiation.Models), CancellationToken.None);

        Assert.Equal(holds, answer.Result == Satisfiability.Unsatisfiable);
    }
}
