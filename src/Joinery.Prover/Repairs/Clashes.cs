using Joinery.Prover.Model;
using Joinery.Prover.Proofs;
using Joinery.Prover.Search;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Repairs;

/// <summary>Two concurrent commits that break a rule. A cheap way to turn down a repair, and never a proof of one.</summary>
internal sealed class Clashes(RecordModel record, Scope scope, Reasoner reasoner)
{
    /// <summary>How many of a record's scopes are searched before a proof is tried.</summary>
    public const int SmallScopes = 2;

    private readonly Lazy<Trial> lazyTrial = new(() => new(record, Schedule.Concurrent(2), scope));
    private readonly Dictionary<Rule, Term> holds = [];

    /// <summary>The first broken rule among small runs of a record.</summary>
    public static Rule? FirstBroken(RecordModel record, IReadOnlyList<Rule> rules, Reasoner reasoner) =>
        Scopes.For(record).Take(SmallScopes).Select(scope => new Clashes(record, scope, reasoner).Find(rules, [])?.Rule).FirstOrDefault(rule => rule is not null);

    /// <summary>A run whose calls are in none of the conflicts.</summary>
    public (Rule Rule, Run Run)? Find(IReadOnlyList<Rule> rules, IReadOnlyList<Conflict> excluded)
    {
        var trial = lazyTrial.Value;
        var areExcluded = Term.Or(
            from conflict in excluded
            from mine in trial.Moves[0].Calls.Select((call, way) => (Call: call, Way: way))
            from theirs in trial.Moves[1].Calls.Select((call, way) => (Call: call, Way: way))
            select mine.Call.IsMade & theirs.Call.IsMade & conflict.Excludes(mine.Way, mine.Call.Arguments, theirs.Way, theirs.Call.Arguments));
        return new Finder(reasoner, trial.Inputs).Any(trial.IsReal & !areExcluded & !Term.And(rules.Select(Holds))) is { } example
            ? (rules.FirstOrDefault(rule => example.Holds(!Holds(rule))) ?? rules[0], trial.Replay(example))
            : null;
    }

    private Term Holds(Rule rule) => holds.TryGetValue(rule, out var known) ? known : holds[rule] = rule.Holds(record.Read(lazyTrial.Value.Merged));
}
