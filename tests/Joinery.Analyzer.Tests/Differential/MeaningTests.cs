using Joinery.Analyzer.Tests.Harness;
using Joinery.Prover;

namespace Joinery.Analyzer.Tests.Differential;

/// <summary>Proofs are about the prover's meaning of each runtime type, so they are worth only as much as the two agree.</summary>
public class MeaningTests
{
    private const int Replicas = 3;
    private const int Steps = 20;

    public static TheoryData<string> Models => [.. MeaningModels.All.Keys];

    [Theory]
    [MemberData(nameof(Models))]
    public void The_meaning_and_the_runtime_agree_after_every_step(string name)
    {
        var project = UserProject.Of(MeaningModels.All[name]);
        var model = LoadedModel.Of(project, project.Type("Root"));
        var withForms = !name.StartsWith(MeaningModels.DecimalCounters, StringComparison.Ordinal);

        var accepted = DeepThread.Run(() => LongMode.Seeds(6).Sum(seed => Play(model, new(model, withForms), new(seed))));

        Assert.True(accepted >= 10, $"Only {accepted} commits were accepted.");
    }

    private static int Play(LoadedModel model, TwinReplicas twins, Random random)
    {
        var (edits, accepted) = (new RandomEdits(random, counters: Spread.Edges), 0);
        Assert.Contains(true, Enumerable.Range(0, 1000).Select(_ => twins.TryStart(edits.Initial(model), Replicas)));
        for (var step = 0; step < Steps; step++)
        {
            var replica = random.Next(Replicas);
            if (random.Next(3) == 0)
            {
                twins.Merge(replica, (replica + random.Next(1, Replicas)) % Replicas);
            }
            else if (Enumerable.Range(0, 2).Any(_ => twins.TryCommit(replica, edits.Next(model, twins.ValueOf(replica)))))
            {
                accepted++;
            }
        }

        twins.Merge(0, 1);
        twins.Merge(0, 2);
        return accepted;
    }
}
