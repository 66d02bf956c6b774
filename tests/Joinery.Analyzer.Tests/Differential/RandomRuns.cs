using Joinery.Analyzer.Tests.Harness;

namespace Joinery.Analyzer.Tests.Differential;

/// <summary>Random histories of real replicas. They must converge, and the rules that they break are noted.</summary>
internal sealed class RandomRuns(LoadedModel model, Random random)
{
    private const int Replicas = 3;
    private const int Tries = 5;

    private readonly RandomEdits edits = new(random, counters: Spread.Small);
    private readonly ValueText text = new(withForms: true);
    private readonly List<string> log = [];

    /// <summary>Each rule that was broken, with the first history that broke it.</summary>
    public Dictionary<string, string> Broken { get; } = [];

    public int Starts { get; private set; }

    public int Commits { get; private set; }

    public void Play()
    {
        if (Enumerable.Range(0, 2 * Tries).Select(_ => RealReplica.TryStart(edits.Initial(model))).FirstOrDefault(started => started is not null) is not { } first)
        {
            return;
        }

        Starts++;
        log.Clear();
        log.Add("start " + text.Of(first.Value, model.Meaning.Shape));
        RealReplica[] replicas = [.. Enumerable.Range(0, Replicas).Select(_ => first.Fork())];
        List<object> states = [first.State];
        for (var step = random.Next(3, 12); step > 0; step--)
        {
            var replica = random.Next(Replicas);
            if (random.Next(3) == 0)
            {
                var source = random.Next(states.Count);
                log.Add($"{replica}: merge state {source}");
                replicas[replica].Merge(states[source]);
            }

            Commit(replicas[replica], $"{replica}: make state {states.Count} by");
            var state = replicas[replica].State;
            states.Index().ToList().ForEach(earlier => Check(state.Call("Merge", earlier.Item), $"merge it with state {earlier.Index}"));
            states.Add(state);
        }

        var (forward, backward) = (states.Aggregate(Merge), Enumerable.Reverse(states).Aggregate(Merge));
        Check(forward, "merge all");
        Assert.True(forward.Equals(backward) && text.Of(forward.Get("Value"), model.Meaning.Shape) == text.Of(backward.Get("Value"), model.Meaning.Shape), "Diverged:\n" + string.Join('\n', log));
    }

    private static object Merge(object mine, object theirs) => mine.Call("Merge", theirs);

    private void Commit(RealReplica replica, string label)
    {
        var accepted = Enumerable.Range(0, Tries).Select(_ => edits.Next(model, replica.Value)).FirstOrDefault(edit => replica.TryCommit(edit.Real) is null);
        Commits += accepted is null ? 0 : 1;
        log.Add($"{label} {accepted?.Text ?? "nothing"}");
    }

    private void Check(object state, string label)
    {
        foreach (var rule in RealRules.BrokenBy(state.Get("Value")).Where(rule => !Broken.ContainsKey(rule)))
        {
            Broken[rule] = $"{string.Join('\n', log)}\n{label}: {text.Of(state.Get("Value"), model.Meaning.Shape)}";
        }
    }
}
