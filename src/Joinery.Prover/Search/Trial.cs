using Joinery.Prover.Model;
using Joinery.Prover.Policies;
using Joinery.Prover.Proofs;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Search;

/// <summary>Every run of the generated code with one schedule and one scope, as formulas without quantifiers.</summary>
internal sealed class Trial
{
    private readonly RecordModel record;
    private readonly Value initial;
    private readonly Value first;
    private readonly List<RunStep> steps = [];
    private readonly List<Value> states = [];
    private readonly List<Term> conditions = [];

    public Trial(RecordModel record, Schedule schedule, Scope scope)
    {
        (this.record, Inputs) = (record, new(scope));
        var history = new History();
        initial = Unknowns.Bounded("initial", Inputs).Of(record.Shape);
        first = Accepted(record.Begin(initial, history.First));
        foreach (var past in schedule.Pasts)
        {
            var parents = schedule.Latest(past).ToList();
            var continued = parents.Where(parent => !steps.Skip(parent + 1).Any(step => step.Replica == steps[parent].Replica)).Take(1).ToList();
            var replica = continued.Count > 0 ? steps[continued[0]].Replica : steps.Select(step => step.Replica + 1).DefaultIfEmpty().Max();
            var state = MergeOf(parents);
            var before = record.Read(state);
            var asked = Edits.Of(record.Shape, before, Unknowns.Bounded(FormattableString.Invariant($"commit{steps.Count}"), Inputs));
            states.Add(Accepted(record.Commit(state, asked, history.Next(replica + 1, past.Select(commit => commit + 2).Append(1)))));
            steps.Add(new(replica, [.. parents.Except(continued)], before, asked));
        }

        Merged = MergeOf([.. schedule.Latest([.. Enumerable.Range(0, steps.Count)])]);
    }

    public Inputs Inputs { get; }

    /// <summary>The state after each commit.</summary>
    public IReadOnlyList<Value> States => states;

    public Value Merged { get; }

    /// <summary>No commit is refused, and no counter leaves its range.</summary>
    public Term IsReal => Term.And(conditions);

    public Run Replay(Example example) => new(
        example.Constant(initial),
        [.. steps.Select(step => step with { Before = example.Constant(step.Before), Asked = example.Constant(step.Asked) })],
        example.Constant(record.Read(Merged)));

    private Value MergeOf(List<int> commits) => commits.Count == 0 ? first
        : commits.Select(commit => states[commit]).Aggregate((merged, next) => Accepted(record.Code.Merge.Invoke(merged, next)));

    private Value Accepted(Outcome outcome)
    {
        conditions.Add(!outcome.Throws & Family.StaysInRange(outcome.Value));
        return outcome.Value;
    }
}
