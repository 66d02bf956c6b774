using Joinery.Prover.Coordination;
using Joinery.Prover.Model;
using Joinery.Prover.Policies;
using Joinery.Prover.Search;
using Joinery.Prover.Tables;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Proofs;

/// <summary>Decides a replicated record: proofs first, then a search for a run against whatever is left.</summary>
internal sealed class RecordProof(RecordModel record, Reasoner reasoner)
{
    private readonly Family family = new(record, isRow: false);
    private readonly List<Law> laws = [];
    private readonly List<string> foundations = [];

    private IEnumerable<TablePolicy> Tables => family.Template.Leaves().OfType<TableState>().Select(table => table.Rules).GroupBy(table => table.Row).Select(group => group.First());

    public Verdict Run()
    {
        if (UnprovedLattices() is { Count: > 0 } unproved)
        {
            return new([], unproved);
        }

        // The proofs of rules rest on the laws and foundations, so without those only runs can tell.
        return new(Vacuity() is { } vacuous ? [vacuous] : IsLawful() ? new RuleProof(family, reasoner).Run() : Refutations(), []);
    }

    /// <summary>Whether <see cref="Run"/> would prove everything.</summary>
    public bool ProvesAll() => UnprovedLattices().Count == 0 && Vacuity() is null && IsLawful() && new RuleProof(family, reasoner).ProvesAll();

    /// <summary>Proves what holds of each row, whatever the table does. The proofs of the record's rules build on it.</summary>
    public void ProveRows()
    {
        foreach (var table in Tables)
        {
            var row = new Family(WithRenewals(table.Row), isRow: true);
            var lemmas = RowLemmas(row, table);
            ProveFoundations(row, state => Term.And(lemmas.Select(lemma => lemma.Holds(state))));
            table.Row.Lemmas = [Family.IsWellFormed, .. lemmas.Select(lemma => (Func<RecordValue, Term>)(state => Family.StaysInRange(state).Implies(lemma.Holds(state))))];
        }
    }

    private void ProveFoundations(Family states, Func<RecordValue, Term> invariant)
    {
        var unproved = new Foundations(states, reasoner, invariant).Unproved();
        laws.AddRange(unproved.Laws);
        foundations.AddRange(unproved.Claims);
    }

    private Finding? RequireValidValue(RecordModel model) => new Witness(reasoner).Require(model.Name, model.Shape, (value, writer) =>
        model.Begin(value, writer) is var (state, refused) ? !refused & Family.StaysInRange(state) : false);

    private List<LatticeModel> UnprovedLattices() => [.. family.Template.AllLeaves().OfType<LatticeState>()
        .Select(leaf => leaf.Lattice).Distinct().Where(lattice => new LatticeProof(lattice, reasoner).Run().Count > 0)];

    private Finding? Vacuity() => Tables.Select(table => table.Row.Record).Append(record).Select(RequireValidValue).OfType<Finding>().FirstOrDefault();

    private bool IsLawful()
    {
        ProveRows();
        ProveFoundations(family, state => Term.And(record.Rules.Select(rule => rule.Holds(record.Read(state)))));
        var hasEscrow = family.Template.AllLeaves().Any(leaf => leaf.Policy is CounterPolicy { IsEscrow: true });
        foundations.AddRange(hasEscrow && !new EscrowProof(reasoner).Holds() ? [EscrowProof.Claim] : []);
        return laws.Count == 0 && foundations.Count == 0;
    }

    private List<Finding> Refutations()
    {
        var refuter = new Refuter(family, reasoner);
        List<Finding> findings = [.. laws.Distinct().Select(refuter.Refute).OfType<Finding>()];
        findings.AddRange(findings.Count == 0 && foundations.Contains(Foundations.Compatibility) ? refuter.RefuteCompatibility() : []);
        findings.AddRange(findings.Count == 0 ? record.Rules.Select(rule => refuter.Refute(rule, Reach.Narrow) ?? refuter.Refute(rule, Reach.Wide)).OfType<Finding>() : []);
        return findings.Count > 0 ? findings
            : [.. laws.Distinct().Select(law => $"the merge of '{record.Name}' {law.Claim}").Concat(foundations.Distinct().Select(claim => $"in '{record.Name}' {claim}"))
                .Select(claim => Wording.Undecided(claim, site: null))];
    }

    // Replacing a parent writes its children's delete-wins keys again, with no change of value.
    private RecordModel WithRenewals(RowModel row)
    {
        var links = family.Template.Leaves().OfType<TableState>().SelectMany(table => table.Links).Where(link => link.DeleteWins && link.Child == row).Distinct().ToList();
        var write = new FunctionValue(arguments =>
        {
            var (written, writer) = (row.Record.Code.Write.Invoke(arguments), (Writer)arguments[2]);
            return written with { Value = links.Aggregate(written.Value, (state, link) => Value.If(writer.Unknown("#renewed" + link.Member).Truth(), link.Renew(state, writer), state)) };
        });
        return row.Record with { Code = row.Record.Code with { Write = write } };
    }

    private List<Candidate> RowLemmas(Family row, TablePolicy table)
    {
        List<Candidate> wanted = [.. row.Record.Rules.Select(rule => Helpers.Of(row, rule)), .. Helpers.ForKeys(row, table.Type.KeyFields)];
        if (wanted.Count == 0)
        {
            return [];
        }

        var induction = new Induction(row, reasoner);
        var proved = induction.Survivors(wanted, [], quickly: true).Cast<Candidate>().ToList();
        List<Candidate> open = [.. wanted.Except(proved).Where(candidate => candidate.Rule is not null)];
        List<Candidate> helpers = [.. Helpers.For(row, open.Select(candidate => candidate.Rule!))];
        return [.. proved, .. helpers.Count > 0 ? induction.Survivors([.. helpers, .. open], proved, quickly: true).Cast<Candidate>() : []];
    }
}
