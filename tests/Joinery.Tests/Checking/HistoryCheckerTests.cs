using Checking;
using Joinery.Testing;
using static Joinery.Testing.Criterion;

namespace Joinery.Tests.Checking;

public class HistoryCheckerTests
{
    private static readonly Criterion[] Criteria = Enum.GetValues<Criterion>();

    private static readonly (Criterion Stronger, Criterion Weaker)[] Figure1 =
        [(Sequential, Causal), (Sequential, CausalConvergence), (Causal, Pipelined), (Causal, WeakCausal), (CausalConvergence, WeakCausal)];

    private static readonly HistoryChecker<string, string, string> Checker = new("", Apply);

    public static TheoryData<string> Figures => [.. Figure3.All.Select(figure => figure.Name)];

    [Theory]
    [MemberData(nameof(Figures))]
    public void A_history_of_figure_3_gets_its_verdicts(string name)
    {
        var figure = Figure3.All.Single(figure => figure.Name == name);

        Assert.All(figure.Holds, criterion => figure.Checker.Verify(figure.History, criterion));
        Assert.All(figure.Violated, criterion => Assert.Equal(HistoryOutcome.Violated, figure.Checker.Check(figure.History, criterion).Outcome));
    }

    [Fact]
    public void A_stronger_criterion_implies_a_weaker_and_not_the_reverse()
    {
        var separated = new HashSet<(Criterion, Criterion)>();
        for (var seed = 0; seed < 600; seed++)
        {
            var history = RandomHistory(new(seed), 6 + (seed % 4));
            var results = Criteria.ToDictionary(criterion => criterion, criterion => Checker.Check(history, criterion));
            var held = Criteria.Where(criterion => results[criterion].Outcome == HistoryOutcome.Holds).ToList();

            Assert.DoesNotContain(results.Values, result => result.Outcome == HistoryOutcome.LimitReached);
            Assert.False(Figure1.Any(pair => held.Contains(pair.Stronger) && !held.Contains(pair.Weaker)), $"{string.Join(", ", held)}:\n{history}");
            held.ForEach(criterion => new Definitions(history.Calls, Apply, "").AssertIsWitness(results[criterion]));
            separated.UnionWith(Figure1.Where(pair => held.Contains(pair.Weaker) && !held.Contains(pair.Stronger)));
        }

        Assert.Empty(Figure1.Except(separated));
    }

    [Fact]
    public void Verdicts_are_those_of_the_definitions()
    {
        var kinds = new HashSet<string>();
        for (var seed = 0; seed < 1200; seed++)
        {
            var history = RandomHistory(new(seed), 4 + (seed % 2));
            var held = Criteria.Where(criterion => Checker.Check(history, criterion).Outcome == HistoryOutcome.Holds).ToList();

            // The definitions are slow, so the common verdicts, all and none, are only sampled.
            if (held.Count is not (0 or 5) || seed % 25 == 0)
            {
                Assert.True(held.SequenceEqual(Criteria.Where(new Definitions(history.Calls, Apply, "").Holds)), $"{string.Join(", ", held)}:\n{history}");
                kinds.Add(string.Join(" ", held));
            }
        }

        Assert.InRange(kinds.Count, 6, 32);
    }

    [Fact]
    public void A_witness_names_what_each_output_has_seen() => Assert.Equal(
        "CausalConvergence holds.\n  Order: A: w1, B: w2, B: r/02, A: r/12\n  B: r/02 after B: w2\n  A: r/12 after A: w1, B: w2",
        Figure3.Window.Check(new History<string, string>().Add("A", "w1").Add("B", "w2").Add("B", "r", "02").Add("A", "r", "12"), CausalConvergence).ToString());

    [Fact]
    public void A_limit_is_not_a_verdict()
    {
        var history = Enumerable.Range(0, 64).Aggregate(new History<string, string>(), (calls, _) => calls.Add("A", "1"));
        var hurried = new HistoryChecker<string, string, string>("", Apply) { MaxSteps = 10 };

        Assert.All(Criteria, criterion => Checker.Verify(history, criterion));
        Assert.All(Criteria, criterion => Assert.Equal(HistoryOutcome.LimitReached, hurried.Check(history, criterion).Outcome));
        Assert.Contains("65 calls, and the limit is 64", Assert.Throws<CheckFailedException>(() => Checker.Verify(history.Add("B", "1"), Sequential)).Message);
    }

    [Fact]
    public void Arrays_are_compared_by_content_and_states_may_be_null()
    {
        var register = new HistoryChecker<int[], int, int[]>(null, (last, next) => ([next], last));

        register.Verify(new History<int, int[]>().Add("A", 1, null).Add("B", 2, [1]), Sequential);
        Assert.Equal(HistoryOutcome.Violated, register.Check(new History<int, int[]>().Add("A", 1, null).Add("B", 2, [3]), WeakCausal).Outcome);
    }

    // A list of two that can be appended to, read and popped, so that some calls are both update and query.
    private static (string, string) Apply(string list, string call) => call switch
    {
        "read" => (list, list),
        "pop" => list.Length == 0 ? ("", "") : (list[1..], list[..1]),
        _ => (list[Math.Max(0, list.Length - 1)..] + call, ""),
    };

    // Each output comes from some of the other calls, mostly in their order, so histories are often nearly consistent.
    private static History<string, string> RandomHistory(Random random, int length)
    {
        var processes = random.Next(4) == 0 ? 3 : 2;
        var calls = Enumerable.Range(0, length).Select(at =>
            (Process: $"p{(at < 2 ? at : random.Next(processes))}", Input: random.Next(length) >= at ? $"{random.Next(1, 4)}" : random.Next(3) == 0 ? "pop" : "read")).ToList();
        var history = new History<string, string>();
        foreach (var (at, (process, input)) in calls.Index())
        {
            var (lag, mode) = (random.Next(length + 1), random.Next(4));
            var seen = calls.Where((other, index) => other.Process == process ? index < at : index < lag).ToList();
            var state = seen.OrderBy(other => mode < 2 ? 0 : (other.Process == process ? 0 : 1) ^ (mode - 2)).Aggregate("", (list, other) => Apply(list, other.Input).Item1);
            _ = input.Length == 1 ? history.Add(process, input) : history.Add(process, input, Apply(state, input).Item2);
        }

        return history;
    }
}
