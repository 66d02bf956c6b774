using Checking;
using Joinery.Testing;

var wrong = 0;

Console.WriteLine("Chapar's programs, under every schedule:");
(string Name, Func<CheckOptions, CheckResult> Check)[] programs = [("photo", Chapar.Photo().Check), ("lost ring", Chapar.LostRing().Check), ("linked list", Chapar.LinkedList().Check)];
foreach (var (name, check) in programs)
{
    var (causal, anyOrder) = (check(new()), check(new() { Delivery = Delivery.AnyOrder }));
    Report(causal.Outcome == CheckOutcome.Passed, $"{name}, causal delivery. {causal}");
    Report(anyOrder.Outcome == CheckOutcome.Failed, $"{name}, any order. {anyOrder}");
}

Console.WriteLine("\nThe histories of Perrin's figure 3:");
foreach (var figure in Figure3.All)
{
    var outcomes = Enum.GetValues<Criterion>().ToLookup(criterion => figure.Checker.Check(figure.History, criterion).Outcome);
    var (held, violated) = (outcomes[HistoryOutcome.Holds], outcomes[HistoryOutcome.Violated]);
    Report(
        figure.Holds.All(held.Contains) && figure.Violated.All(violated.Contains),
        $"{figure.Name}, {string.Join(" | ", figure.Processes)}\n  holds: {List(held)}; violated: {List(violated)}");
}

Console.WriteLine("\nHistories of real replicas on a faulty network:");
const int Histories = 100;
var recorded = Enumerable.Range(0, Histories).Select(seed => new FaultyNetwork(seed, (replica, changes) => replica.Apply(changes)).Record(calls: 16)).ToList();
var (convergent, notPipelined) = (Count(Criterion.CausalConvergence, HistoryOutcome.Holds), Count(Criterion.Pipelined, HistoryOutcome.Violated));
Report(convergent == Histories, $"{convergent} of {Histories} are causally convergent.");
Report(notPipelined > 0, $"{notPipelined} of {Histories} are not pipelined consistent, which Joinery does not promise.");

Console.WriteLine("\nRandom runs:");
var explored = RandomExplorer.From(new Wall.Replica(new())).Always(wall => wall.Post is null || wall.Photo is not null).Check();
Report(explored.Outcome == CheckOutcome.Failed, $"a rule that only Alice's program keeps. {explored}");

return wrong == 0 ? 0 : 1;

void Report(bool isRight, string verdict)
{
    wrong += isRight ? 0 : 1;
    Console.WriteLine($"{(isRight ? "ok   " : "WRONG")} {verdict.Replace("\n", "\n      ", StringComparison.Ordinal)}");
}

int Count(Criterion criterion, HistoryOutcome outcome) => recorded.Count(history => FaultyNetwork.Specification.Check(history, criterion).Outcome == outcome);

static string List(IEnumerable<Criterion> criteria) => criteria.Any() ? string.Join(", ", criteria) : "none";
