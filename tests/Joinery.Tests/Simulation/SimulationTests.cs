using System.Globalization;
using Xunit.Abstractions;

namespace Joinery.Tests;

/// <summary>JOINERY_SIMULATIONS sets how many histories run, and JOINERY_FIRST_SEED where they start.</summary>
public class SimulationTests(ITestOutputHelper output)
{
    private const int Quick = 80;

    [Fact]
    public void Replicas_show_what_their_history_specifies_through_every_fault()
    {
        var (first, count) = (Setting("JOINERY_FIRST_SEED", 0), Setting("JOINERY_SIMULATIONS", Quick));
        var met = Enumerable.Range(first, count).AsParallel().WithDegreeOfParallelism(count > Quick ? Environment.ProcessorCount : 1).SelectMany(Play).CountBy(name => name).ToDictionary();
        output.WriteLine(string.Join(Environment.NewLine, met.OrderBy(pair => pair.Key, StringComparer.Ordinal)));

        // Guards against histories that never reach the hard cases.
        string[] hard = ["BeforeStablePoint", "TooEarly", "emptied parent", "old version", "commit at the coordinator only", "safe deletion"];
        Assert.All(count < Quick ? [] : hard, name => Assert.True(met.GetValueOrDefault(name) > count / 40, $"Few histories reach '{name}'."));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    [InlineData(6)]
    [InlineData(7)]
    public void It_notices_commits_that_are_lost_without_a_word(int seed)
    {
        var (simulator, deliveries) = (new Simulator(seed), 0);
        simulator.Network.LosesSilently = () => ++deliveries % 3 == 0;
        Assert.ThrowsAny<Xunit.Sdk.XunitException>(simulator.Play);
    }

    private static int Setting(string name, int usual) => Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;

    private static HashSet<string> Play(int seed)
    {
        try
        {
            return new Simulator(seed).Play();
        }
        catch (Exception error)
        {
            throw new InvalidOperationException(FormattableString.Invariant($"The history with seed {seed} fails."), error);
        }
    }
}
