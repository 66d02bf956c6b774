using Joinery.Analyzer.Tests.Harness;
using Joinery.Analyzer.Tests.Translation;
using Joinery.Prover.Policies;
using Joinery.Prover.Values;

namespace Joinery.Analyzer.Tests.Differential;

/// <summary>Replicas that each run twice, on the runtime and on the prover's meaning of it. Every step asserts that the two agree.</summary>
internal sealed class TwinReplicas(LoadedModel model, bool withForms)
{
    private readonly ValueText text = new(withForms);
    private readonly History history = new();
    private readonly List<Twin> twins = [];
    private readonly List<string> log = [];

    public object ValueOf(int replica) => twins[replica].Real.Value;

    public bool TryStart(object initial, int count)
    {
        log.Clear();
        log.Add("start " + text.Of(initial, model.Meaning.Shape));
        var (real, meant) = (RealReplica.TryStart(initial), model.Meaning.Begin(ValueConverter.ToValue(initial, model.Meaning.Shape), history.First));
        Agree("refusal", real is null, text.Holds(meant.Throws));
        if (real is not null)
        {
            twins.AddRange(Enumerable.Range(0, count).Select(_ => new Twin(real.Fork(), meant.Value, [1])));
            Compare(0);
        }

        return real is not null;
    }

    public bool TryCommit(int replica, Edit edit)
    {
        var (twin, version) = (twins[replica], twins[replica].Real.State.Get("Version"));
        var writer = history.Next(replica + 1, twin.Past);
        var refusal = twin.Real.TryCommit(edit.Real);
        log.Add($"{replica}: {edit.Text} {refusal?.Message}");
        var meant = model.Meaning.Commit(twin.State, edit.Meaning(model.Meaning.Read(twin.State)), writer);
        Agree("refusal", refusal is not null, text.Holds(meant.Throws));
        if (refusal is null)
        {
            var changesNothing = version.Equals(twin.Real.State.Get("Version"));
            twins[replica] = twin with { State = meant.Value, Past = changesNothing ? twin.Past : [.. twin.Past, (int)writer.Stamp.Number] };
            Compare(replica);
        }

        return refusal is null;
    }

    public void Merge(int replica, int source)
    {
        log.Add($"{replica}: merge {source}");
        var (mine, theirs) = (twins[replica], twins[source]);
        mine.Real.Merge(theirs.Real.State);
        var meant = model.Meaning.Code.Merge.Invoke(mine.State, theirs.State);
        Agree("refusal", false, text.Holds(meant.Throws));
        twins[replica] = mine with { State = meant.Value, Past = [.. mine.Past, .. theirs.Past] };
        Compare(replica);
    }

    // The runtime forgets pushes that have left a window, so it may find a state at most another where the meaning does not.
    private static bool HasWindow(Shape shape) => shape switch
    {
        RecordShape record => record.Fields.Any(field => HasWindow(field.Shape)),
        TableShape table => HasWindow(table.Row),
        _ => shape is RecentShape,
    };

    private void Compare(int replica)
    {
        var mine = twins[replica];
        Agree("value", text.Of(mine.Real.Value, model.Meaning.Shape), text.Of(model.Meaning.Read(mine.State)));
        foreach (var (other, theirs) in twins.Index().Where(twin => twin.Index != replica))
        {
            var order = (IsAtMost(mine, theirs), IsAtMost(theirs, mine)) switch
            {
                (true, true) => CausalOrder.Equal,
                (true, false) => CausalOrder.Before,
                (false, true) => CausalOrder.After,
                _ => CausalOrder.Concurrent,
            };
            Agree($"order against {other}", mine.Real.Compare(theirs.Real), order);
        }
    }

    private bool IsAtMost(Twin mine, Twin theirs)
    {
        var meant = text.Holds(model.Meaning.Code.IsAtMost.Invoke(mine.State, theirs.State).Holds);
        if (meant || !HasWindow(model.Meaning.Shape))
        {
            Agree($"IsAtMost({twins.IndexOf(mine)}, {twins.IndexOf(theirs)})", mine.Real.MembersAreAtMost(theirs.Real), meant);
        }

        return meant && mine.Past.IsSubsetOf(theirs.Past);
    }

    private void Agree<T>(string subject, T real, T meant)
    {
        if (!Equals(real, meant))
        {
            Assert.Fail($"The {subject} differs.\nruntime: {real}\nprover:  {meant}\n{string.Join('\n', log)}");
        }
    }

    private sealed record Twin(RealReplica Real, Value State, HashSet<int> Past);
}
