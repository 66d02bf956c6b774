using Joinery.Prover.Coordination;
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
    private readonly RecordValue first;
    private readonly List<RunStep> steps = [];
    private readonly List<Move> moves = [];
    private readonly List<Term> conditions = [];

    /// <param name="record">The model.</param>
    /// <param name="schedule">Who has seen what.</param>
    /// <param name="scope">How large values can be.</param>
    /// <param name="ways">The operations to choose from, or null for all.</param>
    public Trial(RecordModel record, Schedule schedule, Scope scope, IReadOnlyList<int>? ways = null)
    {
        (this.record, Inputs) = (record, new(scope));
        var history = new History();

        // A gift of rights has a position too, but is no operation.
        Ways = [.. Enumerable.Range(0, record.Operations.Count).Where(way => ways?.Any(any => any < record.Operations.Count) != true || ways.Contains(way))];
        initial = Unknowns.Bounded("initial", Inputs).Of(record.Shape);
        first = Accepted(record.Begin(initial, history.First));
        foreach (var past in schedule.Pasts)
        {
            var parents = schedule.Latest(past).ToList();
            var continued = parents.Where(parent => !steps.Skip(parent + 1).Any(step => step.Replica == steps[parent].Replica)).Take(1).ToList();
            var replica = continued.Count > 0 ? steps[continued[0]].Replica : steps.Select(step => step.Replica + 1).DefaultIfEmpty().Max();
            var state = MergeOf(parents);
            var before = record.Read(state);
            var unknowns = Unknowns.Bounded(FormattableString.Invariant($"commit{steps.Count}"), Inputs);
            var writer = history.Next(replica + 1, past.Select(commit => commit + 2).Append(1));
            var move = record.Operations.Count == 0
                ? Move.Update(record, state, Edits.Of(record.Shape, before, unknowns), writer)
                : Move.Calling(record, state, Edits.Calls([.. Ways.Select(way => record.Operations[way])], unknowns), writer);
            conditions.AddRange(moves.Where((_, earlier) => !past.Contains(earlier)).Select(concurrent => !Locks.Exclude(concurrent, move)));
            moves.Add(move);
            Accepted(new(move.After, !move.IsAccepted));
            steps.Add(new(replica, [.. parents.Except(continued)], before, move.Asked));
        }

        Merged = MergeOf([.. schedule.Latest([.. Enumerable.Range(0, steps.Count)])]);

        // Rights can be shared out for a run if escrow stays in bounds whichever of its commits are merged.
        if (first.AllLeaves().Any(leaf => leaf.Policy is CounterPolicy { IsEscrow: true }))
        {
            foreach (var commits in schedule.ConcurrentSets())
            {
                MergeOf(commits);
            }
        }
    }

    public Inputs Inputs { get; }

    /// <summary>The position among the operations of each call that a commit may be.</summary>
    public IReadOnlyList<int> Ways { get; }

    /// <summary>The state after each commit.</summary>
    public IReadOnlyList<Value> States => [.. moves.Select(move => move.After)];

    public IReadOnlyList<Move> Moves => moves;

    public Value First => first;

    public Value Merged { get; }

    /// <summary>No commit is refused, and no counter leaves its range.</summary>
    public IReadOnlyList<Term> Conditions => conditions;

    public Term IsReal => Term.And(conditions);

    public Run Replay(Example example) => new(
        example.Constant(initial),
        [.. steps.Zip(moves, (step, move) => move.Calls.FirstOrDefault(call => example.Holds(call.IsMade)) is var call
            ? step with { Before = example.Constant(step.Before), Asked = example.Constant(step.Asked), Operation = call?.Operation, Arguments = [.. (call?.Arguments ?? []).Select(example.Constant)] }
            : step)],
        example.Constant(record.Read(Merged)));

    private RecordValue MergeOf(List<int> commits) => commits.Count == 0 ? first
        : commits.Select(commit => moves[commit].After).Aggregate((merged, next) => Accepted(record.Code.Merge.Invoke(merged, next)));

    private RecordValue Accepted(Outcome outcome)
    {
        conditions.Add(!outcome.Throws & Family.StaysInRange(outcome.Value));
        return (RecordValue)outcome.Value;
    }
}
