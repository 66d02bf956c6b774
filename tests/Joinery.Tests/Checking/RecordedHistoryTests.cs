using Checking;
using Joinery.Testing;

namespace Joinery.Tests.Checking;

public class RecordedHistoryTests
{
    private const int Histories = 100;
    private const int Calls = 16;

    [Fact]
    public void Real_replicas_on_a_faulty_network_are_causally_convergent_and_not_pipelined()
    {
        var networks = Networks((replica, changes) => replica.Apply(changes));
        var histories = networks.ConvertAll(network => network.Record(Calls));

        Assert.All(histories, history => FaultyNetwork.Specification.Verify(history, Criterion.CausalConvergence));
        Assert.Contains(histories, history => Violates(history, Criterion.Pipelined));
        Assert.InRange(networks.Sum(network => network.TooEarly), Histories, int.MaxValue);
    }

    [Fact]
    public void Replicas_without_their_delivery_guard_are_caught()
    {
        var networks = Networks((replica, changes) => replica.HeldState = replica.State.With(replica.State.Snapshot.Apply(changes, isGuarded: false)));
        var histories = networks.ConvertAll(network => network.Record(Calls));

        Assert.InRange(histories.Count(history => Violates(history, Criterion.CausalConvergence)), Histories / 10, Histories);
        Assert.Equal(0, networks.Sum(network => network.TooEarly));
    }

    private static List<FaultyNetwork> Networks(Action<Board.Replica, byte[]> deliver) => [.. Enumerable.Range(0, Histories).Select(seed => new FaultyNetwork(seed, deliver))];

    private static bool Violates(History<string, string> history, Criterion criterion) => FaultyNetwork.Specification.Check(history, criterion).Outcome == HistoryOutcome.Violated;
}
