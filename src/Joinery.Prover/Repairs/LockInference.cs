using Joinery.Prover.Model;
using Joinery.Prover.Proofs;
using Joinery.Prover.Search;

namespace Joinery.Prover.Repairs;

/// <summary>
/// Finds weak locks under which a record's rules are proved. Each run that breaks a rule must be ruled out by a conflict
/// between two of its concurrent calls. The cheapest conflicts that rule out all known runs are tried, until no run is left.
/// </summary>
internal sealed class LockInference(RecordModel record, Func<Reasoner> newReasoner)
{
    private readonly List<Lesson> lessons = [];
    private readonly List<Clashes> searches = [];
    private List<Conflict> chosen = [];

    /// <summary>The attributes to add, or null if no locks were found to do.</summary>
    /// <param name="known">They say which rules to search against, and this record's own have runs that need not be found again.</param>
    public List<PlacedLock>? Infer(IReadOnlyList<Finding> known)
    {
        foreach (var finding in known.Where(finding => finding.Run is not null && record.Rules.Contains(finding.Rule)))
        {
            Learn(finding.Rule!, finding.Run!);
        }

        // Larger searches cost more than most proofs, so each waits until a proof has failed.
        var scopes = Scopes.For(record);
        var tried = new List<List<Conflict>>();
        foreach (var stage in new[] { scopes.Take(Scopes.Narrow), scopes.Skip(Scopes.Narrow) })
        {
            searches.AddRange(
                from scope in stage
                from finding in known
                where finding.Rule is not null
                select new Clashes(record, [.. record.Rules.Where(rule => rule.Name == finding.Rule!.Name)], finding.Suspects, scope, newReasoner()));
            if (Saturate() && !tried.Exists(chosen.SequenceEqual) && Proved(chosen) is { } plan)
            {
                return plan;
            }

            tried.Add(chosen);
        }

        while (LearnLongRun() && Saturate())
        {
            if (Proved(chosen) is { } plan)
            {
                return plan;
            }
        }

        return Strengthened();
    }

    private static List<Conflict> Cheapest(List<Lesson> lessons)
    {
        var picked = new List<Conflict>();
        for (var open = lessons.ToList(); open.Count > 0; open.RemoveAll(lesson => lesson.IsRuledOut(picked)))
        {
            picked.Add(open.SelectMany(lesson => lesson.Remedies).Distinct()
                .OrderBy(conflict => (double)conflict.Cost / open.Count(lesson => lesson.IsRuledOut([conflict]))).First());
        }

        foreach (var conflict in picked.OrderByDescending(conflict => conflict.Cost).ToList())
        {
            List<Conflict> rest = [.. picked.Where(other => other != conflict)];
            picked = lessons.TrueForAll(lesson => lesson.IsRuledOut(rest)) ? rest : picked;
        }

        return picked;
    }

    // False if a run turned up that no lock rules out.
    private bool Saturate()
    {
        while (searches.Select(search => search.Find(chosen)).FirstOrDefault(found => found is not null) is var (rule, run))
        {
            if (!Learn(rule, run))
            {
                return false;
            }
        }

        return true;
    }

    private bool LearnLongRun()
    {
        var locked = Locked(Plan(chosen));
        var refuter = new Refuter(new(locked, isRow: false), newReasoner());
        return locked.Rules.Where(rule => lessons.Exists(lesson => lesson.Rule == rule)).Select(rule => refuter.Refute(rule, Reach.Long)).FirstOrDefault(finding => finding is not null) is { } found && Learn(found.Rule!, found.Run!);
    }

    private bool Learn(Rule rule, Run run)
    {
        var ways = run.Steps.Select(step => record.Operations.ToList().FindIndex(operation => operation.Body == step.Operation?.Body)).ToList();
        var remedies =
            from pair in run.ConcurrentPairs()
            let steps = ways[pair.Earlier] <= ways[pair.Later] ? (First: pair.Earlier, Second: pair.Later) : (First: pair.Later, Second: pair.Earlier)
            where ways[steps.First] >= 0
            from conflict in Conflict.Possible(record.Operations, ways[steps.First], ways[steps.Second])
            where conflict.Excludes(ways[steps.First], run.Steps[steps.First].Arguments, ways[steps.Second], run.Steps[steps.Second].Arguments).IsTrue
            select conflict;
        var lesson = new Lesson(rule, [.. remedies]);
        if (lesson.Remedies.Count == 0 || lesson.IsRuledOut(chosen))
        {
            return false;
        }

        lessons.Add(lesson);
        chosen = Cheapest(lessons);
        return true;
    }

    // No run is known against these locks, but the proof needs more: shared uses become exclusive, and then each lock covers all calls.
    private List<PlacedLock>? Strengthened()
    {
        var grips = chosen.SelectMany(conflict => new[] { conflict.First, conflict.Second }).Distinct().ToList();
        var ways = grips.Select(grip => grip.Way).Distinct().ToList();
        var lockable = Enumerable.Range(0, record.Operations.Count).Where(way => !record.Operations[way].IsImplicit).ToList();
        IEnumerable<Conflict>[] steps = [grips.Select(grip => new Conflict(grip, grip)), Clique(ways), Clique(lockable)];
        foreach (var step in steps.Select(conflicts => conflicts.Where(extra => !chosen.Exists(given => given.Covers(extra))).ToList()).Where(extras => extras.Count > 0))
        {
            if (Proved([.. chosen, .. step]) is { } plan)
            {
                return Trimmed(step, plan);
            }
        }

        return null;

        static IEnumerable<Conflict> Clique(List<int> ways) => ways.SelectMany(way => ways.Where(other => other >= way).Select(other => new Conflict(new(way), new(other))));
    }

    private List<PlacedLock> Trimmed(List<Conflict> extras, List<PlacedLock> plan)
    {
        try
        {
            foreach (var extra in extras.ToList())
            {
                if (extras.Count > 1 && Proved([.. chosen, .. extras.Where(other => other != extra)]) is { } weaker)
                {
                    extras.Remove(extra);
                    plan = weaker;
                }
            }
        }
        catch (Solving.BudgetSpentException)
        {
            // What is proved so far still stands.
        }

        return plan;
    }

    private List<PlacedLock>? Proved(List<Conflict> conflicts) =>
        conflicts.Count > 0 && Plan(conflicts) is var plan && new RuleProof(new(Locked(plan), isRow: false), newReasoner()).ProvesAll() ? plan : null;

    private List<PlacedLock> Plan(List<Conflict> conflicts) => LockPlanner.Plan(record, conflicts, conflict =>
        (lessons.Find(lesson => lesson.IsRuledOut([conflict])) ?? lessons.FirstOrDefault())?.Rule.Name.Split('.').Last() ?? record.Name);

    private RecordModel Locked(List<PlacedLock> added) => PlacedLock.Onto(record, [.. PlacedLock.Of(record), .. added]);

    /// <summary>A run that breaks a rule, as the conflicts that would each rule it out.</summary>
    private sealed record Lesson(Rule Rule, List<Conflict> Remedies)
    {
        public bool IsRuledOut(IEnumerable<Conflict> conflicts) => conflicts.Any(conflict => Remedies.Exists(conflict.Covers));
    }
}
