using Joinery.Prover.Coordination;
using Joinery.Prover.Model;
using Joinery.Prover.Policies;
using Joinery.Prover.Search;
using Joinery.Prover.Tables;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Proofs;

/// <summary>Decides the rules of a record whose merge is lawful. Cheap attempts to prove and to refute come before costly ones.</summary>
internal sealed class RuleProof
{
    private readonly Family general;
    private readonly Family family;
    private readonly Reasoner reasoner;
    private readonly Induction induction;
    private readonly Refuter refuter;
    private readonly List<Candidate> open;
    private readonly List<Claim> known = [];
    private readonly List<Finding> findings = [];
    private readonly Dictionary<Family, RecordValue> anyStates = [];

    public RuleProof(Family general, Reasoner reasoner)
    {
        (this.general, this.reasoner) = (general, reasoner);
        family = general.Record.Rules.Count == 0 ? general : new Lifecycles(general, reasoner).Narrowed();
        (induction, refuter) = (new(family, reasoner), new(general, reasoner));
        open = [.. family.Record.Rules.Select(rule => Helpers.Of(family, rule))];
    }

    private RecordModel Record => family.Record;

    public List<Finding> Run()
    {
        Decide(Refute);
        return
        [
            .. findings,
            .. open.Select(candidate => Wording.Undecided($"'{candidate.Rule!.Name}' holds in every run of '{Record.Name}'", candidate.Rule.Site)),
            .. Record.Operations.Where(NeverCommits).Select(operation =>
                new Finding(Fault.NeverCommits, $"'{operation.Name}' can never commit: every call throws, is refused or changes nothing.", operation.Site)),
        ];
    }

    /// <summary>Makes the proofs that <see cref="Run"/> makes of a right model. Callers have looked for narrow runs already.</summary>
    public bool ProvesAll()
    {
        // A wide run costs far less to find than a proof costs to fail at full effort.
        var isBroken = false;
        Decide(reach =>
        {
            if (reach == Reach.Wide && open.Exists(candidate => refuter.CanBreak(candidate.Rule!, reach, induction.SuspectsOf(candidate))))
            {
                isBroken = true;
                open.Clear();
            }
        });
        return !isBroken && open.Count == 0;
    }

    private void Decide(Action<Reach> refute)
    {
        // The likeliest queries come first. Whatever they leave open, and no short run breaks, gets all the others.
        TakeEvident(Rings.Widest);
        if (Record.Operations.Count > 0 && induction.Survivors(Helpers.ForRowCounters(family, open.Select(candidate => candidate.Rule!)), known, quickly: true) is { Count: > 0 } unsigned)
        {
            known.AddRange(unsigned);
            known.AddRange(Evident(family, Rings.All));
            open.RemoveAll(known.Contains);
        }

        Prove(() => [], quickly: true, Rings.Bare | Rings.Near);
        refute(Reach.Narrow);
        TakeEvident(Rings.All);
        Prove(() => [], quickly: true);
        refute(Reach.Wide);
        Prove(() => Helpers.For(family, open.Select(candidate => candidate.Rule!)), quickly: false);
        Prove(() => family.IsRestricted ? Guesses(ofRows: false) : null, quickly: false);
        refute(Reach.Long);
        Prove(() => family.IsRestricted && family.Template.Leaves().Any(leaf => leaf is TableState) ? Guesses(ofRows: true) : null, quickly: false);
    }

    // Many rules follow from what any state is like. They are told to the induction only where it no longer sees why.
    private void TakeEvident(Rings rings)
    {
        var given = Evident(general, rings);
        known.AddRange(family.Template.Leaves().Any(leaf => leaf is TableState { IsOrderly: true, Links.Count: > 0 }) ? given : []);
        open.RemoveAll(given.Contains);
    }

    private List<Candidate> Evident(Family states, Rings rings)
    {
        if (open.Count == 0)
        {
            return [];
        }

        var any = anyStates.TryGetValue(states, out var made) ? made : anyStates[states] = states.State("any");
        Term[] given = [Family.IsWellFormed(any), Family.StaysInRange(any), .. states == family ? known.OfType<Candidate>().Select(claim => claim.Holds(any)) : []];
        var follows = reasoner.ProvesEach(open.Select(rule => reasoner.Tries(states.Theory, given, rule.Holds(any), Effort.Quick, rings)));
        return [.. open.Where((_, i) => follows[i])];
    }

    private IEnumerable<Claim> Guesses(bool ofRows) =>
    [
        .. open.SelectMany(rule => Helpers.LeavesRead(family, rule.Rule!).SelectMany(leaf => induction.SuspectsOf(rule).Select(way => (Way: way, Leaf: leaf))))
            .Distinct().GroupBy(use => use.Way).SelectMany(uses => Relies.For(family, uses.Key, uses.Select(use => use.Leaf), ofRows)),
        .. Helpers.For(family, open.Select(candidate => candidate.Rule!)),
    ];

    private void Prove(Func<IEnumerable<Claim>?> guesses, bool quickly, Rings rings = Rings.All)
    {
        if (open.Count > 0 && guesses() is { } guessed)
        {
            known.AddRange(induction.Survivors([.. guessed, .. open], known, quickly, rings));
            open.RemoveAll(known.Contains);
        }
    }

    private void Refute(Reach reach)
    {
        foreach (var candidate in open.ToList())
        {
            if (refuter.Refute(candidate.Rule!, reach, reach == Reach.Long ? null : induction.SuspectsOf(candidate)) is { } finding)
            {
                findings.Add(finding with { Suspects = induction.SuspectsOf(candidate) });
                open.Remove(candidate);
            }
        }
    }

    private bool NeverCommits(OperationModel operation, int way) =>
        !refuter.CanCommit(way) && induction.Follows(way, known, move => move.Before.All(move.After, (before, after) =>
            after is TableState table ? Term.Forall(table.Rules.KeyLength, key => !table.Change!.IsAny(key))
            : after is LatticeState ? Value.Same(before.Read(), after.Read())
            : Value.Same(before, after)));
}
