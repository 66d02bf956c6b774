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
    /// <param name="rings">Which selections of the facts to try for concurrent commits.</param>
    public List<Claim> Survivors(IEnumerable<Claim> claims, IReadOnlyList<Claim> known, bool quickly, Rings rings = Rings.All)
    {
        var left = claims.ToList();
        bool Drop(Func<Claim, Premises, Effort, bool> holds) => left.ToList()
            .Where(claim => !holds(claim, new([.. left, .. known], known), quickly || claim is not Candidate { Rule: not null } ? Effort.Quick : Effort.Full) && left.Remove(claim)).ToList().Count > 0;

        // Guesses mostly fail on a single commit, which is also the cheaper question.
        for (var dropped = true; dropped && left.Count > 0;)
        {
            dropped = Drop(HoldsAlone) | Drop((claim, premises, effort) => HoldsAmongOthers(claim, premises, effort, rings));
        }

        return left;
    }

    /// <summary>Whether a formula follows once a commit is made from any state with the known claims.</summary>
    public bool Follows(int way, IReadOnlyList<Claim> known, Func<Move, Term> goal) =>
        reasoner.Proves(Tries(scenarios.Commit(way), new(known, known), goal(scenarios.Move("first", way)), Effort.Quick));

    private bool HoldsAlone(Claim claim, Premises premises, Effort effort) => claim switch
    {
        Rely rely when scenarios.Move("first", rely.Way) is var move => reasoner.Proves(Tries(scenarios.Commit(rely.Way), premises, Instance(rely, move.Before, move), effort)),
        _ => ProvesAll(claim, effort, scenarios.Ways.Select(scenarios.Commit).Prepend(scenarios.Start()).Select(scenario => Keeps(scenario, premises, claim, effort, Rings.All))),
    };

    private bool HoldsAmongOthers(Claim claim, Premises premises, Effort effort, Rings rings)
    {
        if (family.IsRow)
        {
            return reasoner.Proves(Keeps(scenarios.AnyMerge(), premises, claim, effort, rings));
        }

        if (claim is Rely rely)
        {
            return scenarios.Ways.All(other => reasoner.Proves(Tries(
                scenarios.LastTwo(rely.Way, other), premises, Instance(rely, scenarios.Advanced("second", other), scenarios.Move("first", rely.Way)), effort, rings)));
        }

        // A guess about what a table stores is often closed under every merge, which is one question instead of many.
        var (tables, alone) = (family.Template.Leaves().OfType<TableState>().ToList(), premises with { Assumed = [claim] });
        if (claim is Candidate { Rule: null } && tables.Count > 0 && !tables.Any(table => table.IsOrderly)
            && reasoner.Proves(Tries(scenarios.AnyMerge(), alone, Instance(claim, scenarios.AnyMerge().Result), effort, rings)))
        {
            return true;
        }

        // If either of the last two commits is safe after anything, that settles it. Only the others need their locks.
        var (given, lastEffort) = !family.IsRestricted ? (premises, effort) : effort == Effort.Full ? (premises, Effort.Quick) : (alone, Effort.Glance);
        var lastRings = rings == Rings.All ? rings : rings & ~Rings.Bare;
        var isSafe = reasoner.ProvesEach(scenarios.Ways.Select(way => Keeps(scenarios.Last(way), given, claim, lastEffort, lastRings)));
        var open = suspects[claim] = [.. scenarios.Ways.Where(way => !isSafe[way])];
        return open.Count == 0 || (family.IsRestricted
            && ProvesAll(claim, effort, open.SelectMany(way => open.Where(other => other >= way).Select(other => Keeps(scenarios.LastTwo(way, other), premises, claim, effort, rings)))));
    }

    // Working ahead is wasted if a case fails, which is likely for a guess and costly at full effort.
    private bool ProvesAll(Claim claim, Effort effort, IEnumerable<IEnumerable<Try>> cases) =>
        claim is Candidate { Rule: not null } && effort != Effort.Full ? reasoner.ProvesAll(cases) : cases.All(reasoner.Proves);

    private IEnumerable<Try> Keeps(Scenario scenario, Premises premises, Claim goal, Effort effort, Rings rings)
    {
        // Most steps need only the claim itself, and the solver drowns in the others.
        var (wanted, few) = (Instance(goal, scenario.Result), premises with { Assumed = [goal, .. premises.Assumed.OfType<Rely>()] });
        var hasMany = scenario.Pending.Count > 0 && premises.Assumed.OfType<Candidate>().Count() + scenario.Pending.Count > 2;
        return (hasMany ? Tries(scenario.Near(), few, wanted, Effort.Quick, rings) : []).Concat(Tries(scenario, premises, wanted, effort, rings));
    }

    private IEnumerable<Try> Tries(Scenario scenario, Premises premises, Term goal, Effort effort, Rings rings = Rings.All) => reasoner.Tries(
        family.Theory,
        scenario.Facts
            .Concat(scenario.Earlier.SelectMany(state => premises.Assumed.OfType<Candidate>().Select(claim => Instance(claim, state))))
            .Concat(premises.Assumed.Intersect(premises.Proved).OfType<Candidate>().Select(claim => Instance(claim, scenario.Result)))
            .Concat(scenario.Pending.SelectMany(pending => premises.Assumed.OfType<Rely>().Where(rely => rely.Way == pending.Way).Select(rely => Instance(rely, pending.Beside, pending.Move)))),
        goal,
        effort,
        rings);

    private Term Instance(Claim claim, RecordValue state, Move? move = null) => instances.TryGetValue((claim, state, move), out var term) ? term
        : instances[(claim, state, move)] = claim is Rely rely ? rely.Holds(move!, state) : ((Candidate)claim).Holds(state);

    /// <param name="Assumed">Claims that hold of smaller sets of commits.</param>
    /// <param name="Proved">Claims that hold of every state.</param>
    private sealed record Premises(IReadOnlyList<Claim> Assumed, IReadOnlyList<Claim> Proved);
}
