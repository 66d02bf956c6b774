using Joinery.Prover.Coordination;
using Joinery.Prover.Policies;
using Joinery.Prover.Tables;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Proofs;

/// <summary>Finds the claims that always hold, by dropping those that the rest do not keep true.</summary>
internal sealed class Induction(Family family, Reasoner reasoner)
{
    private readonly Scenarios scenarios = new(family);
    private readonly Dictionary<(Claim, RecordValue, Move?), Term> instances = [];
    private readonly Dictionary<Claim, List<int>> suspects = [];

    /// <summary>The ways to commit that a claim was not shown to survive, whatever else goes on.</summary>
    public IReadOnlyList<int> SuspectsOf(Claim claim) => suspects.TryGetValue(claim, out var ways) ? ways : [.. scenarios.Ways];

    /// <param name="claims">What to try.</param>
    /// <param name="known">Already proved.</param>
    /// <param name="quickly">Give up early on the user's rules too.</param>
    public List<Claim> Survivors(IEnumerable<Claim> claims, IReadOnlyList<Claim> known, bool quickly)
    {
        var left = claims.ToList();
        bool Drop(Func<Claim, Premises, Effort, bool> holds) => left.ToList()
            .Where(claim => !holds(claim, new([.. left, .. known], known), quickly || claim is not Candidate { Rule: not null } ? Effort.Quick : Effort.Full) && left.Remove(claim)).ToList().Count > 0;

        // Guesses mostly fail on a single commit, which is also the cheaper question.
        for (var dropped = true; dropped && left.Count > 0;)
        {
            dropped = Drop(HoldsAlone) | Drop(HoldsAmongOthers);
        }

        return left;
    }

    /// <summary>Whether a formula follows once a commit is made from any state with the known claims.</summary>
    public bool Follows(int way, IReadOnlyList<Claim> known, Func<Move, Term> goal) => Proves(scenarios.Commit(way), new(known, known), goal(scenarios.Move("first", way)), Effort.Quick);

    private bool HoldsAlone(Claim claim, Premises premises, Effort effort) => claim switch
    {
        Rely rely when scenarios.Move("first", rely.Way) is var move => Proves(scenarios.Commit(rely.Way), premises, Instance(rely, move.Before, move), effort),
        _ => Keeps(scenarios.Start(), premises, claim, effort) && scenarios.Ways.All(way => Keeps(scenarios.Commit(way), premises, claim, effort)),
    };

    private bool HoldsAmongOthers(Claim claim, Premises premises, Effort effort)
    {
        if (family.IsRow)
        {
            return Keeps(scenarios.AnyMerge(), premises, claim, effort);
        }

        if (claim is Rely rely)
        {
            return scenarios.Ways.All(other => Proves(
                scenarios.LastTwo(rely.Way, other), premises, Instance(rely, scenarios.Advanced("second", other), scenarios.Move("first", rely.Way)), effort));
        }

        // A guess about what a table stores is often closed under every merge, which is one question instead of many.
        var (tables, alone) = (family.Template.Leaves().OfType<TableState>().ToList(), premises with { Assumed = [claim] });
        if (claim is Candidate { Rule: null } && tables.Count > 0 && !tables.Any(table => table.IsOrderly) && Proves(scenarios.AnyMerge(), alone, Instance(claim, scenarios.AnyMerge().Result), effort))
        {
            return true;
        }

        // If either of the last two commits is safe after anything, that settles it. Only the others need their locks.
        var (given, lastEffort) = !family.IsRestricted ? (premises, effort) : effort == Effort.Full ? (premises, Effort.Quick) : (alone, Effort.Glance);
        var open = suspects[claim] = [.. scenarios.Ways.Where(way => !Keeps(scenarios.Last(way), given, claim, lastEffort))];
        return open.Count == 0
            || (family.IsRestricted && open.All(way => open.Where(other => other >= way).All(other => Keeps(scenarios.LastTwo(way, other), premises, claim, effort))));
    }

    private bool Keeps(Scenario scenario, Premises premises, Claim goal, Effort effort)
    {
        // Most steps need only the claim itself, and the solver drowns in the others.
        var (wanted, few) = (Instance(goal, scenario.Result), premises with { Assumed = [goal, .. premises.Assumed.OfType<Rely>()] });
        var hasMany = scenario.Pending.Count > 0 && premises.Assumed.OfType<Candidate>().Count() + scenario.Pending.Count > 2;
        return (hasMany && Proves(scenario.Near(), few, wanted, Effort.Quick)) || Proves(scenario, premises, wanted, effort);
    }

    private bool Proves(Scenario scenario, Premises premises, Term goal, Effort effort) => reasoner.Proves(
        family.Theory,
        [
            .. scenario.Facts,
            .. scenario.Earlier.SelectMany(state => premises.Assumed.OfType<Candidate>().Select(claim => Instance(claim, state))),
            .. premises.Assumed.Intersect(premises.Proved).OfType<Candidate>().Select(claim => Instance(claim, scenario.Result)),
            .. scenario.Pending.SelectMany(pending => premises.Assumed.OfType<Rely>().Where(rely => rely.Way == pending.Way).Select(rely => Instance(rely, pending.Beside, pending.Move))),
        ],
        goal,
        effort);

    private Term Instance(Claim claim, RecordValue state, Move? move = null) => instances.TryGetValue((claim, state, move), out var term) ? term
        : instances[(claim, state, move)] = claim is Rely rely ? rely.Holds(move!, state) : ((Candidate)claim).Holds(state);

    /// <param name="Assumed">Claims that hold of smaller sets of commits.</param>
    /// <param name="Proved">Claims that hold of every state.</param>
    private sealed record Premises(IReadOnlyList<Claim> Assumed, IReadOnlyList<Claim> Proved);
}
