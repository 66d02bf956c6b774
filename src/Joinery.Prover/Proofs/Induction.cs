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
    private IReadOnlyList<Claim> proved = [];

    /// <summary>The ways to commit that a claim was not shown to survive, whatever else goes on.</summary>
    public IReadOnlyList<int> SuspectsOf(Claim claim) => suspects.TryGetValue(claim, out var ways) ? ways : [.. scenarios.Ways];

    /// <param name="claims">What to try.</param>
    /// <param name="known">Already proved.</param>
    /// <param name="quickly">Give up early on the user's rules too.</param>
    public List<Claim> Survivors(IEnumerable<Claim> claims, IReadOnlyList<Claim> known, bool quickly)
    {
        var left = claims.ToList();
        proved = known;
        bool Drop(Func<Claim, IReadOnlyList<Claim>, bool, bool> holds) =>
            left.ToList().Where(claim => !holds(claim, [.. left, .. known], quickly || claim is not Candidate { Rule: not null }) && left.Remove(claim)).ToList().Count > 0;

        // Guesses mostly fail on a single commit, which is also the cheaper question.
        for (var dropped = true; dropped && left.Count > 0;)
        {
            dropped = Drop(HoldsAlone) | Drop(HoldsAmongOthers);
        }

        return left;
    }

    /// <summary>Whether a formula follows once a commit is made from any state with the known claims.</summary>
    public bool Follows(int way, IReadOnlyList<Claim> known, Func<Move, Term> goal) => Proves(scenarios.Commit(way), known, goal(scenarios.Move("first", way)), quickly: true);

    private bool HoldsAlone(Claim claim, IReadOnlyList<Claim> assumed, bool quickly) => claim switch
    {
        Rely rely when scenarios.Move("first", rely.Way) is var move => Proves(scenarios.Commit(rely.Way), assumed, Instance(rely, move.Before, move), quickly),
        _ => Keeps(scenarios.Start(), assumed, claim, quickly) && scenarios.Ways.All(way => Keeps(scenarios.Commit(way), assumed, claim, quickly)),
    };

    private bool HoldsAmongOthers(Claim claim, IReadOnlyList<Claim> assumed, bool quickly)
    {
        if (family.IsRow)
        {
            return Keeps(scenarios.AnyMerge(), assumed, claim, quickly);
        }

        if (claim is Rely rely)
        {
            return scenarios.Ways.All(other => Proves(
                scenarios.LastTwo(rely.Way, other), assumed, Instance(rely, scenarios.Advanced("second", other), scenarios.Move("first", rely.Way)), quickly));
        }

        // A guess about what a table stores is often closed under every merge, which is one question instead of many.
        var tables = family.Template.Leaves().OfType<TableState>().ToList();
        if (claim is Candidate { Rule: null } && tables.Count > 0 && !tables.Any(table => table.IsOrderly) && Proves(scenarios.AnyMerge(), [claim], Instance(claim, scenarios.AnyMerge().Result), quickly))
        {
            return true;
        }

        // If either of the last two commits is safe after anything, that settles it. Only the others need their locks.
        var isCoordinated = family.IsRestricted;
        var open = suspects[claim] = [.. scenarios.Ways.Where(way => !Keeps(scenarios.Last(way), isCoordinated && quickly ? [claim] : assumed, claim, quickly || isCoordinated))];
        return open.Count == 0
            || (isCoordinated && open.All(way => open.Where(other => other >= way).All(other => Keeps(scenarios.LastTwo(way, other), assumed, claim, quickly))));
    }

    private bool Keeps(Scenario scenario, IReadOnlyList<Claim> assumed, Claim goal, bool quickly)
    {
        // Most steps need only the claim itself, and the solver drowns in the others.
        var (wanted, near) = (Instance(goal, scenario.Result), scenario.Near());
        return (scenario.Pending.Count > 0 && assumed.OfType<Candidate>().Count() + scenario.Pending.Count > 2 && Proves(near, [goal, .. assumed.OfType<Rely>()], wanted, quickly: true))
            || Proves(scenario, assumed, wanted, quickly);
    }

    private bool Proves(Scenario scenario, IReadOnlyList<Claim> assumed, Term goal, bool quickly) => reasoner.Proves(
        family.Theory,
        [
            .. scenario.Facts,
            .. scenario.Earlier.SelectMany(state => assumed.OfType<Candidate>().Select(claim => Instance(claim, state))),
            .. assumed.Intersect(proved).OfType<Candidate>().Select(claim => Instance(claim, scenario.Result)),
            .. scenario.Pending.SelectMany(pending => assumed.OfType<Rely>().Where(rely => rely.Way == pending.Way).Select(rely => Instance(rely, pending.Beside, pending.Move))),
        ],
        goal,
        quickly);

    private Term Instance(Claim claim, RecordValue state, Move? move = null) => instances.TryGetValue((claim, state, move), out var term) ? term
        : instances[(claim, state, move)] = claim is Rely rely ? rely.Holds(move!, state) : ((Candidate)claim).Holds(state);
}
