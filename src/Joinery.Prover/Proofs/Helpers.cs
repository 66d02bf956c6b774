using Joinery.Prover.Model;
using Joinery.Prover.Policies;
using Joinery.Prover.Tables;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Proofs;

/// <summary>Guesses at facts that a rule may need in order to be inductive. A wrong guess is dropped, never assumed.</summary>
internal static class Helpers
{
    private const int MostRelated = 8;

    public static Candidate Of(Family family, Rule rule) => new(rule, state => rule.Holds(family.Record.Read(state)));

    /// <summary>The positions of the leaves that a rule reads.</summary>
    public static IReadOnlyList<int> LeavesRead(Family family, Rule rule)
    {
        var state = family.State("#read");
        var other = family.State("#other").Leaves().ToList();
        var holds = rule.Holds(family.Record.Read(state));
        return [.. Enumerable.Range(0, other.Count).Where(position => !holds.Equals(rule.Holds(family.Record.Read(state.Map((leaf, i) => i == position ? other[i] : leaf)))))];
    }

    public static IEnumerable<Candidate> For(Family family, IEnumerable<Rule> rules)
    {
        var leaves = family.Template.Leaves().ToList();
        var read = rules.Select(rule => (Rule: rule, Leaves: LeavesRead(family, rule))).ToList();
        var pairs = read.SelectMany(rule => rule.Leaves.Take(MostRelated).SelectMany(i => rule.Leaves.Take(MostRelated).Select(j => (i, j))))
            .Where(pair => pair.i != pair.j).Distinct();
        return pairs.SelectMany(pair => Relations(leaves, pair.i, pair.j))
            .Concat(read.SelectMany(rule => HiddenWrites(family, rule.Rule, [.. rule.Leaves.Where(leaf => leaves[leaf].Probe(0) is not null)])));
    }

    /// <summary>A member that is both a row's key and a foreign key is stored twice, and the two agree.</summary>
    public static IEnumerable<Candidate> ForKeys(Family family, IEnumerable<int> keyFields) =>
        from field in keyFields
        from leaf in family.Template.Leaves().Select((state, position) => (state, position))
        where leaf.state.Policy is LwwPolicy && leaf.state.Policy.Member.EndsWith("." + family.Record.Shape.Fields[field].Name, StringComparison.Ordinal)
        select new Candidate(null, state => Value.Equal(state.Leaves().ElementAt(leaf.position).Read(), ((RecordValue)family.Record.Read(state)).Fields[field]));

    /// <summary>A counter that is never lowered is not negative in any slot, whichever inserts of its row are merged.</summary>
    public static IEnumerable<Candidate> ForRowCounters(Family family, IEnumerable<Rule> rules) =>
        from leaf in rules.SelectMany(rule => LeavesRead(family, rule)).Distinct()
        let table = family.Template.Leaves().ElementAt(leaf) as TableState
        where table is { IsOrderly: false }
        from member in table.Rules.Row.Template.Leaves().Select((state, position) => (state.Policy, Position: position))
        where member.Policy is CounterPolicy { IsEscrow: false }
        select new Candidate(null, state => ((TableState)state.Leaves().ElementAt(leaf)).Entries.All(incarnation =>
            incarnation.IsLive.Implies(((CellState)incarnation.Members.Value.Leaves().ElementAt(member.Position)).AllCells(cell => cell.IsLive.Implies(cell.Scalar >= 0)))));

    // Members that are always written together have the same stamps, and perhaps the same or opposite contents.
    private static IEnumerable<Candidate> Relations(List<State> leaves, int i, int j)
    {
        if (leaves[i].Policy is not CellPolicy { IsStamped: true } first || leaves[j].Policy is not CellPolicy { IsStamped: true } second
            || first.Arity != second.Arity || first.HasSlots != second.HasSlots)
        {
            yield break;
        }

        Candidate Cellwise(Func<Cell, Cell, Term> relation) =>
            new(null, state => ((CellState)state.Leaves().ElementAt(i)).AllCells((CellState)state.Leaves().ElementAt(j), relation));

        yield return Cellwise((x, y) => !x.IsNewerThan(y));
        if (i < j && first.HasSlots && first.Content is ScalarShape content && second.Content is ScalarShape { Kind: var kind } && kind == content.Kind)
        {
            yield return Cellwise((x, y) => (x.IsLive & y.IsLive).Implies(x.Scalar.Is(y.Scalar)));
            yield return Cellwise((x, y) => (x.IsLive & y.IsLive).Implies(x.Scalar.Is(kind == ScalarKind.Truth ? !y.Scalar : -y.Scalar)));
        }
    }

    // A concurrent write that lost, or a deleted row, can show later, so the rule has to hold of it as well.
    private static IEnumerable<Candidate> HiddenWrites(Family family, Rule rule, int[] hiding) =>
        (hiding.Length > 1 ? hiding.Select(leaf => new[] { leaf }).Append(hiding) : hiding.Select(leaf => new[] { leaf })).Select(probed => new Candidate(
            null,
            state => Term.Forall(1, slot => rule.Holds(family.Record.Read(state.Map((leaf, i) => probed.Contains(i) ? leaf.Probe(slot[0])! : leaf))))));
}
