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

    /// <summary>The operations that have made a commit.</summary>
    public HashSet<string> Committed { get; } = [];

    public int Starts { get; private set; }

    public int Commits { get; private set; }

    /// <summary>How often a lock made a call merge a commit first.</summary>
    public int Waits { get; private set; }

    public int Gifts { get; private set; }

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
        foreach (var replica in replicas)
        {
            Give(first, replica, $"founder: give {replicas.IndexOf(replica)}");
            replica.Merge(first.State);
        }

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
            if (HasEscrow(replicas[replica]) && random.Next(2 * Replicas) is < Replicas and var taker && taker != replica)
            {
                Give(replicas[replica], replicas[taker], $"{replica}: give {taker}");
            }

            var state = replicas[replica].State;
            states.Index().ToList().ForEach(earlier => Check(state.Call("Merge", earlier.Item), $"merge it with state {earlier.Index}"));
            states.Add(state);
        }

        Waits += first.Waits;
        var (forward, backward) = (states.Aggregate(Merge), Enumerable.Reverse(states).Aggregate(Merge));
        Check(forward, "merge all");
        Assert.True(forward.Equals(backward) && text.Of(forward.Get("Value"), model.Meaning.Shape) == text.Of(backward.Get("Value"), model.Meaning.Shape), "Diverged:\n" + string.Join('\n', log));
    }

    private static object Merge(object mine, object theirs) => mine.Call("Merge", theirs);

    private static bool HasEscrow(RealReplica replica) => RealEscrow.Distances(replica.Value).Count > 0;

    private void Commit(RealReplica replica, string label)
    {
        var accepted = Enumerable.Range(0, Tries).Select(_ => model.Meaning.Operations.Count > 0 ? TryCall(replica) : TryUpdate(replica)).FirstOrDefault(change => change is not null);
        Commits += accepted is null ? 0 : 1;
        log.Add($"{label} {accepted ?? "nothing"}");
    }

    private string TryCall(RealReplica replica)
    {
        var operation = random.Pick(model.Meaning.Operations);
        var (arguments, before, waits) = (edits.Arguments(model, operation), replica.State, replica.Waits);
        if (replica.TryCall(operation.Name, arguments) is not null || before.Equals(replica.State))
        {
            return null;
        }

        // A call that has waited may have done no more than merge.
        if (replica.Waits == waits)
        {
            Committed.Add(operation.Name);
        }

        return $"{operation.Name}({string.Join(", ", arguments)})";
    }

    // The function runs again for a lock. It makes a new edit only if the value has moved on.
    private string TryUpdate(RealReplica replica)
    {
        (object From, Edit Edit) last = default;
        var refusal = replica.TryUpdate(current => (last = ReferenceEquals(current, last.From) ? last : (current, edits.Next(model, current))).Edit.Real);
        return refusal is null ? last.Edit.Text : null;
    }

    private void Give(RealReplica giver, RealReplica taker, string label)
    {
        foreach (var bound in RealEscrow.Distances(giver.Value).Keys)
        {
            var amount = random.NextInt64(giver.Held(bound) + 1);
            try
            {
                giver.Give(taker, bound, amount);
                Gifts += Math.Sign(amount);
                log.Add($"{label} {amount} of {bound}");
            }
            catch (Exception refusal) when (refusal is KeyNotFoundException or UpdateRefusedException)
            {
                // Taking the row's lock has shown that it was deleted, perhaps along with other rows.
                return;
            }
        }
    }

    private void Check(object state, string label)
    {
        foreach (var rule in RealRules.BrokenBy(state.Get("Value")).Where(rule => !Broken.ContainsKey(rule)))
        {
            Broken[rule] = $"{string.Join('\n', log)}\n{label}: {text.Of(state.Get("Value"), model.Meaning.Shape)}";
        }
    }
}
