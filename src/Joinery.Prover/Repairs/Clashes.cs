using Joinery.Prover.Model;
using Joinery.Prover.Proofs;
using Joinery.Prover.Search;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Repairs;

/// <summary>Two concurrent commits that break a rule. A cheap way to turn down a repair, and never a proof of one.</summary>
/// <param name="record">The model.</param>
/// <param name="rules">What to break.</param>
/// <param name="ways">The operations to choose from, or null for all. The solver gives up on too many.</param>
/// <param name="scope">How large values can be.</param>
/// <param name="reasoner">The solver.</param>
internal sealed class Clashes(RecordModel record, IReadOnlyList<Rule> rules, IReadOnlyList<int>? ways, Scope scope, Reasoner reasoner)
{
    private readonly Lazy<Trial> lazyTrial = new(() => new(record, Schedule.Concurrent(2), scope, ways));
    private readonly Dictionary<Rule, Term> holds = [];

    /// <summary>A run whose calls are in none of the conflicts.</summary>
    public (Rule Rule, Run Run)? Find(IReadOnlyList<Conflict> excluded)
    {
        var trial = lazyTrial.Value;
        var areExcluded = Term.Or(
            from conflict in excluded
            from mine in trial.Moves[0].Calls.Zip(trial.Ways, (call, way) => (Call: call, Way: way))
            from theirs in trial.Moves[1].Calls.Zip(trial.Ways, (call, way) => (Call: call, Way: way))
            select mine.Call.IsMade & theirs.Call.IsMade & conflict.Excludes(mine.Way, mine.Call.Arguments, theirs.Way, theirs.Call.Arguments));
        return new Finder(reasoner, trial.Inputs).Any(trial.IsReal & !areExcluded & !Term.And(rules.Select(Holds))) is { } example
            ? (rules.FirstOrDefault(rule => example.Holds(!Holds(rule))) ?? rules[0], trial.Replay(example))
            : null;
    }

    private Term Holds(Rule rule) => holds.TryGetValue(rule, out var known) ? known : holds[rule] = rule.Holds(record.Read(lazyTrial.Value.Merged));
}
