using Joinery.Prover.Model;
using Joinery.Prover.Policies;
using Joinery.Prover.Proofs;
using Joinery.Prover.Tables;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Search;

/// <summary>The runs that a search goes through.</summary>
internal enum Reach
{
    /// <summary>Two concurrent commits on the smallest values, which break most rules that can be broken.</summary>
    Narrow,

    /// <summary>Two concurrent commits on larger values.</summary>
    Wide,

    /// <summary>More than two commits.</summary>
    Long,
}

/// <summary>Looks for a shortest run of real commits that breaks a claim.</summary>
internal sealed class Refuter(Family family, Reasoner reasoner)
{
    private readonly RecordModel record = family.Record;

    /// <param name="rule">What to break.</param>
    /// <param name="reach">Which runs to try.</param>
    /// <param name="ways">The operations that can take part in a run of two, or null for all.</param>
    public Finding? Refute(Rule rule, Reach reach, IReadOnlyList<int>? ways = null)
    {
        var claim = rule.Holds(family.Value("value"));
        var read = Narrator.MembersIn(claim, "value");
        foreach (var (schedule, scope) in reach == Reach.Long ? Long() : Short(reach))
        {
            var trial = new Trial(record, schedule, scope, ways);
            if (Find(trial, !rule.Holds(record.Read(trial.Merged))) is { } example)
            {
                var run = trial.Replay(example);
                var story = new Narrator(run, read);
                return new(Fault.InvariantBroken, $"'{rule.Name}' can be broken. {story.Steps()} Merged: {story.Result()}.", rule.Site, run) { Rule = rule };
            }
        }

        return null;
    }

    /// <summary>Whether two concurrent commits are seen to break a rule. The run is not made plain, since nobody sees it.</summary>
    public bool CanBreak(Rule rule, Reach reach, IReadOnlyList<int> ways) => Short(reach).Select(size => new Trial(record, size.Schedule, size.Scope, ways))
        .Any(trial => new Finder(reasoner, trial.Inputs).Exists(trial.IsReal & !rule.Holds(record.Read(trial.Merged))));

    public Finding? Refute(Law law)
    {
        foreach (var width in new[] { 1, 2 })
        {
            var trial = new Trial(record, Schedule.Concurrent(law.States), new(width));
            var instance = law.At(trial.States, family.Merge, record.Code.IsAtMost, Value.Same);
            if (Find(trial, !instance.Holds) is { } example)
            {
                var run = trial.Replay(example);
                var results = instance.Sides.Select(side => $"{side.Text} {example.Text(side.Result.Value is RecordValue ? side.Result with { Value = record.Read(side.Result.Value) } : side.Result)}");
                return new(law.Fault, $"The merge of '{record.Name}' {law.Denial}. {new Narrator(run, []).Steps()} Of their states, {string.Join(", but ", results)}.", Run: run);
            }
        }

        return null;
    }

    /// <summary>Whether some call of an operation is seen to change a state.</summary>
    public bool CanCommit(int way) => Scopes.For(record.Shape, true).Take(2).Select(scope => new Trial(record, Schedule.Concurrent(1), scope, [way]))
        .Any(trial => new Finder(reasoner, trial.Inputs).Exists(trial.IsReal & !Value.Same(trial.First, trial.Merged)));

    /// <summary>Two replicas whose lattices fail a [Compatible] rule.</summary>
    public IEnumerable<Finding> RefuteCompatibility()
    {
        var rules = family.Template.AllLeaves().OfType<LatticeState>().SelectMany(leaf => leaf.Lattice.Compatibility).Distinct();
        foreach (var rule in rules)
        {
            var shown = Scopes.For(record.Shape, true).Take(2).Select(scope => new Trial(record, Schedule.Concurrent(2), scope))
                .Select(trial => Find(trial, !AreCompatible(rule, trial.States[0], trial.States[1])) is { } example ? trial.Replay(example) : null)
                .FirstOrDefault(run => run is not null);
            if (shown is not null)
            {
                yield return new(Fault.InvariantBroken, $"'{rule.Name}' can be broken. {new Narrator(shown, []).Steps()} The two replicas now hold values that are not compatible.", rule.Site, shown) { Subject = rule.Name };
            }
        }
    }

    private static Term AreCompatible(PairRule rule, Value left, Value right) => left.All(right, (mine, theirs) => (mine, theirs) switch
    {
        (LatticeState lattice, _) when lattice.Lattice.Compatibility.Contains(rule) => rule.Holds(mine.Read(), theirs.Read()) & rule.Holds(theirs.Read(), mine.Read()),
        (TableState a, TableState b) => a.Entries.Keys.All(key => (a.IsShown(key) & b.IsShown(key)).Implies(AreCompatible(rule, a.Views.Members(key), b.Views.Members(key)))),
        _ => true,
    });

    private IEnumerable<(Schedule Schedule, Scope Scope)> Short(Reach reach) =>
        Scopes.For(record).Where((_, position) => (position < Scopes.Narrow) == (reach == Reach.Narrow)).Select(scope => (Schedule.Concurrent(2), scope));

    private IEnumerable<(Schedule, Scope)> Long()
    {
        var hasTables = family.Template.Leaves().Any(leaf => leaf is TableState);
        var scopes = Scopes.For(record.Shape, true).Where(scope => !scope.IsFine).Take(hasTables ? 2 : 3).ToList();
        return Schedule.OfLength(3).SelectMany(schedule => scopes.Select(scope => (schedule, scope)))
            .Concat(Schedule.OfLength(4).Select(schedule => (schedule, scopes[hasTables ? 0 : Math.Min(1, scopes.Count - 1)])))
            .Concat(Enumerable.Range(5, record.Operations.Count > 0 && !hasTables ? 8 : 0).Select(commits => (Schedule.Concurrent(commits), scopes[0])));
    }

    private Example? Find(Trial trial, Term violation) => new Finder(reasoner, trial.Inputs).Find(trial.IsReal & violation);
}
