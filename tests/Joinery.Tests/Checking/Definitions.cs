using Joinery.Testing;
using Call = Joinery.Testing.RecordedCall<string, string>;

namespace Joinery.Tests.Checking;

/// <summary>The five criteria word for word, by trying every order. Only for a handful of calls.</summary>
internal sealed class Definitions(IReadOnlyList<Call> calls, Func<string, string, (string State, string Output)> apply, string initial)
{
    public bool Holds(Criterion criterion) => criterion switch
    {
        Criterion.Sequential => Orders(calls, ProgramOrder).Any(order => Gives(order, _ => true)),
        Criterion.Pipelined => calls.All(own => Orders(calls, ProgramOrder).Any(order => Gives(order, call => call.Process == own.Process))),
        _ => Orders(calls, ProgramOrder).Any(total => CausalOrders(total).Any(pasts => calls.All(call => criterion == Criterion.CausalConvergence
            ? Gives(total.Where(pasts[call].Contains), Checked(criterion, call))
            : Orders([.. pasts[call]], (a, b) => a != b && pasts[b].Contains(a)).Any(order => Gives(order, Checked(criterion, call)))))),
    };

    public void AssertIsWitness(HistoryResult<string, string> result)
    {
        var explanations = result.Explanations.ToDictionary(order => order[^1]);
        Assert.Equal(calls, result.Explanations.Select(order => order[^1]));
        foreach (var (call, order) in explanations)
        {
            Assert.True(Gives(order, Checked(result.Criterion, call)));
            Assert.Equal(order.Distinct(), order);
            foreach (var (at, earlier) in order.Index())
            {
                Assert.Empty(calls.Where(other => ProgramOrder(other, earlier)).Except(order.Take(at)));
                Assert.Empty(result.Criterion == Criterion.Pipelined ? [] : explanations[earlier].Except(order.Take(at + 1)));
            }

            if (result.Criterion is Criterion.Sequential or Criterion.CausalConvergence)
            {
                Assert.Equal(result.Order.Where(order.Contains), order);
            }
        }
    }

    private static bool ProgramOrder(Call a, Call b) => a.Process == b.Process && a.Position < b.Position;

    private static Func<Call, bool> Checked(Criterion criterion, Call call) =>
        criterion is Criterion.WeakCausal or Criterion.CausalConvergence ? other => other == call : other => other.Process == call.Process;

    private static IEnumerable<Call[]> Orders(IReadOnlyList<Call> rest, Func<Call, Call, bool> precedes) => rest.Count == 0
        ? [[]]
        : rest.Where(first => !rest.Any(other => precedes(other, first)))
            .SelectMany(first => Orders([.. rest.Where(other => other != first)], precedes).Select(tail => (Call[])[first, .. tail]));

    // Every transitive order between the program order and this total one, as the past of each call.
    private static IEnumerable<Dictionary<Call, HashSet<Call>>> CausalOrders(Call[] total) => total is not [.. var before, var last]
        ? [[]]
        : from pasts in CausalOrders(before)
          from subset in Enumerable.Range(0, 1 << before.Length)
          let past = before.Where((_, at) => (subset >> at & 1) == 1).ToHashSet()
          where before.All(other => past.Contains(other) ? past.IsSupersetOf(pasts[other]) : !ProgramOrder(other, last))
          select new Dictionary<Call, HashSet<Call>>(pasts) { [last] = [.. past, last] };

    private bool Gives(IEnumerable<Call> order, Func<Call, bool> isChecked)
    {
        var state = initial;
        return order.All(call =>
        {
            (state, var output) = apply(state, call.Input);
            return !call.HasOutput || !isChecked(call) || output == call.Output;
        });
    }
}
