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
    private readonly Family family;
    private readonly Reasoner reasoner;
    private readonly Induction induction;
    private readonly Refuter refuter;
    private readonly List<Candidate> open;
    private readonly List<Claim> known = [];
    private readonly List<Finding> findings = [];

    public RuleProof(Family general, Reasoner reasoner)
    {
        this.reasoner = reasoner;
        family = WithGrowingTables(general, reasoner);
        (induction, refuter) = (new(family, reasoner), new(general, reasoner));
        open = [.. family.Record.Rules.Select(rule => Helpers.Of(family, rule))];
    }

    private RecordModel Record => family.Record;

    public List<Finding> Run()
    {
        // Many rules follow from what any state is like. They need not be carried through the induction.
        var any = family.State("any");
        open.RemoveAll(rule => reasoner.Proves(family.Theory, [Family.IsWellFormed(any), Family.StaysInRange(any)], rule.Holds(any), quickly: true));
        Prove(() => [], quickly: true);
        Refute(deeply: false);
        Prove(() => Helpers.For(family, open.Select(candidate => candidate.Rule!)), quickly: false);
        if (Record.Operations.Count > 0 || Locks.AreImplied(family.Template))
        {
            Prove(() => Guesses(ofRows: false), quickly: false);
            Refute(deeply: true);
            Prove(() => family.Template.Leaves().Any(leaf => leaf is TableState) ? Guesses(ofRows: true) : null, quickly: false);
        }
        else
        {
            Refute(deeply: true);
        }

        return
        [
            .. findings,
            .. open.Select(candidate => Wording.Undecided($"'{candidate.Rule!.Name}' holds in every run of '{Record.Name}'", candidate.Rule.Site)),
            .. Record.Operations.Where(NeverCommits).Select(operation =>
                new Finding(Fault.NeverCommits, $"'{operation.Name}' can never commit: every call throws, is refused or changes nothing.", operation.Site)),
        ];
    }

    // A table that no operation deletes from, and that no delete-wins key reaches, is just a map of rows that merge.
    private static Family WithGrowingTables(Family family, Reasoner reasoner)
    {
        if (family.Record.Operations.Count == 0)
        {
            return family;
        }

        var induction = new Induction(family, reasoner);
        var growing = family.Template.Leaves().Select((leaf, position) => (Table: leaf as TableState, Position: position))
            .Where(leaf => leaf.Table is { CanBeDoomed: false } && Enumerable.Range(0, family.Record.Operations.Count).All(way => induction.Follows(way, [], move =>
                Term.Forall(leaf.Table.Rules.KeyLength, key => !((TableState)move.After.Leaves().ElementAt(leaf.Position)).Change!.Removes(key)))))
            .Select(leaf => leaf.Position).ToList();
        return new(family.Record, isRow: false, family.Template.Map((leaf, i) => growing.Contains(i) ? ((TableState)leaf).Growing() : leaf));
    }

    private IEnumerable<Claim> Guesses(bool ofRows) =>
    [
        .. open.SelectMany(rule => Helpers.LeavesRead(family, rule.Rule!).SelectMany(leaf => induction.SuspectsOf(rule).Select(way => (Way: way, Leaf: leaf))))
            .Distinct().GroupBy(use => use.Way).SelectMany(uses => Relies.For(family, uses.Key, uses.Select(use => use.Leaf), ofRows)),
        .. Helpers.For(family, open.Select(candidate => candidate.Rule!)),
    ];

    private void Prove(Func<IEnumerable<Claim>?> guesses, bool quickly)
    {
        if (open.Count > 0 && guesses() is { } guessed)
        {
            known.AddRange(induction.Survivors([.. guessed, .. open], known, quickly));
            open.RemoveAll(known.Contains);
        }
    }

    private void Refute(bool deeply)
    {
        foreach (var candidate in open.ToList())
        {
            if (refuter.Refute(candidate.Rule!, deeply, deeply ? null : induction.SuspectsOf(candidate)) is { } finding)
            {
                findings.Add(finding);
                open.Remove(candidate);
            }
        }
    }

    private bool NeverCommits(OperationModel operation, int way) =>
        !refuter.CanCommit(way) && induction.Follows(way, known, move => move.Before.All(move.After, (before, after) =>
            after is TableState table ? Term.Forall(table.Rules.KeyLength, key => !table.Change!.IsAny(key)) : Value.Same(before, after)));
}
