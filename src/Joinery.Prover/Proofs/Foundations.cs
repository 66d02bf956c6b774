using Joinery.Prover.Policies;
using Joinery.Prover.Tables;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Proofs;

/// <summary>
/// Proves the merge laws and, by induction over starts, commits and merges, what the other proofs assume of reachable states.
/// It rests on the clock alone: a new commit's stamp is above all that its replica has seen, and no other replica has seen it.
/// </summary>
/// <param name="family">The states.</param>
/// <param name="reasoner">The solver.</param>
/// <param name="invariant">Proved of every state in the same induction.</param>
internal sealed class Foundations(Family family, Reasoner reasoner, Func<RecordValue, Term> invariant)
{
    public const string Compatibility = "any two replicas hold compatible states";

    // One query is quicker than many until the record is large.
    private const int MostProvedTogether = 8;

    private static readonly Symbol Seen = new("#seen", Sort.Bool);

    private readonly RecordValue a = family.State("a");
    private readonly RecordValue b = family.State("b");
    private readonly RecordValue c = family.State("c");
    private readonly Writer writer = family.Writer("commit");
    private readonly Term owner = Unknowns.Unbounded("owner").Number();

    /// <summary>The laws and the claims that could not be proved.</summary>
    public (IReadOnlyList<Law> Laws, IReadOnlyList<string> Claims) Unproved()
    {
        var needsInvariant = family.Template.Leaves().Any(leaf => leaf is LatticeState { Lattice.Compatibility.Count: > 0 });
        var isSmall = family.Template.AllLeaves().Count() <= MostProvedTogether;
        Term Valid(params Value[] states) => needsInvariant ? Term.And(states.Select(state => invariant((RecordValue)state))) : true;

        // Built as they are asked for, so that the solver works on the first while the others are made.
        var groups = Law.All.Select(law => new[] { Instance(law) })
            .Concat(new[] { Starts(Valid), Commits(Valid), Merges(Valid) }.SelectMany(step => step.GroupBy(obligation => obligation.Given, (_, group) => group.ToArray())));
        var parts = (isSmall ? Unproved(groups, Effort.Quick, Rings.All) : groups).SelectMany(group => group).SelectMany(obligation => obligation.Split(Parts));

        // Over wide rows the cases of the members multiply, so a part that is not easy is tried member by member before it gets the full budget.
        var hard = Unproved(parts, Effort.Quick, Rings.Bare | Rings.Near).ConvertAll(part => part[0]);
        var stubborn = Unproved(hard.SelectMany(part => (part with { Whole = part }).Split(Conjuncts.Of)), Effort.Quick, Rings.All).Select(piece => piece[0].Whole!).Distinct();
        var failed = Unproved(stubborn.Select(part => new[] { part }), Effort.Full, Rings.All).ConvertAll(part => part[0]);
        return ([.. failed.Select(part => part.Law).OfType<Law>().Distinct()], [.. failed.Where(part => part.Law is null).Select(part => part.Claim).Distinct()]);
    }

    private static IEnumerable<Term> Parts(Term goal) => goal.Op == Op.And ? goal.Arguments.SelectMany(Parts) : [goal];

    private static Term HasSeenAll(Value state) => Family.StampsSatisfy(state, stamp => Term.Apply(Seen, stamp));

    // The obligations of one group have the same hypotheses, and are proved together.
    private List<Obligation[]> Unproved(IEnumerable<Obligation[]> groups, Effort effort, Rings rings)
    {
        var asked = new List<Obligation[]>();
        var proved = reasoner.ProvesEach(groups.Select(group =>
        {
            asked.Add(group);
            return reasoner.Tries(family.Theory, group[0].Given, Term.And(group.Select(obligation => obligation.Goal)), effort, rings);
        }));
        return [.. asked.Where((_, i) => !proved[i])];
    }

    private Obligation Instance(Law law)
    {
        RecordValue[] states = [a, b, c];
        return new([.. Family.Reachable([.. states.Take(law.States)])], law.Claim, law.At(states, family.Merge, family.Record.Code.IsAtMost, Value.Same).Holds) { Law = law };
    }

    // Tables and windows need not read as they were written, so each must be its own policy's write of the value. Rows are left to their own proof.
    private Term ReadsAs(Value state, Value value, Func<int, Value, Outcome> write)
    {
        var leaves = state.Leaves().ToList();
        return Members(family.Record.Shape, family.Record.Read(state), value);

        Term Members(Shape shape, Value read, Value asked) => shape switch
        {
            TableShape => leaves.Any(leaf => leaf is TableState table && table.Read() == read && table.Change?.Asked == asked),
            RecentShape => leaves.FindIndex(leaf => leaf.Policy is WindowPolicy && leaf.Read() == read) is >= 0 and var window ? Value.Same(leaves[window], write(window, asked).Value) : false,
            RecordShape record => Term.And(record.Fields.Select((field, i) => Members(field.Shape, ((RecordValue)read).Fields[i], ((RecordValue)asked).Fields[i]))),
            _ => Value.Equal(read, asked),
        };
    }

    private IEnumerable<Obligation> Starts(Func<Value[], Term> valid)
    {
        var value = family.Value("value");
        var (start, refused) = family.Record.Begin(value, writer);
        Term[] given = [!refused];
        yield return new(given, "the first state is well formed", Family.IsWellFormed(start));
        yield return new(given, "the first state reads as its value", ReadsAs(start, value, (leaf, asked) => a.Leaves().ElementAt(leaf).Policy.Start(asked, writer)));
        yield return new(given, "every stored commit has been seen", Family.StampsSatisfy(start, writer.Stamp.Is));
        if (family.IsRow)
        {
            var sameKey = start.All(b, (mine, theirs) => mine.Policy is KeyPolicy ? mine.IsCompatible(theirs) : true);
            yield return new([!refused, sameKey, Family.IsWellFormed(b), valid([start, b]), IsNewTo(b)], Compatibility, Family.AreCompatible(start, b));
        }
    }

    private IEnumerable<Obligation> Commits(Func<Value[], Term> valid)
    {
        var value = family.Value("value");
        var (next, refused) = family.Record.Commit(a, value, writer);
        Term[] alone = [!refused, Family.IsWellFormed(a), Family.StampsSatisfy(a, stamp => stamp < writer.Stamp)];
        yield return new(alone, "a commit keeps its state well formed", Family.IsWellFormed(next));
        yield return new(alone, "a commit only moves its state upward", family.Record.Code.IsAtMost.Invoke(a, next).Holds);
        yield return new(alone, "a commit reads as its value", ReadsAs(next, value, (leaf, asked) => a.Leaves().ElementAt(leaf).Write(asked, writer)));
        yield return new([!refused, HasSeenAll(a), Term.Apply(Seen, writer.Stamp)], "every stored commit has been seen", HasSeenAll(next));

        Term[] beside = [.. alone, .. Family.Reachable(a, b), valid([a, b, next]), IsNewTo(b)];
        yield return new(beside, Compatibility, Family.AreCompatible(next, b));
        foreach (var (before, after, other) in a.Leaves().Zip(next.Leaves(), (x, y) => (x, y)).Zip(b.Leaves(), (pair, z) => (pair.x, pair.y, z)))
        {
            if (!family.IsRow && before.Policy is CounterPolicy counter)
            {
                yield return new(
                    [!refused, Family.StampsSatisfy(before, stamp => stamp < writer.Stamp), before.IsAtMost(other), before.Owns(writer.Replica, other)],
                    "a merge adds each commit's amount once",
                    counter.AddsOnce((CellState)other, (CellState)before, (CellState)after, writer));
            }
        }

        yield return new(beside, "a slot has one writer", Family.Owns(a, owner, b).Implies(Family.Owns(next, owner, b))
            & (Family.Owns(b, owner, a) & !owner.Is(writer.Replica)).Implies(Family.Owns(b, owner, next)));
    }

    private IEnumerable<Obligation> Merges(Func<Value[], Term> valid)
    {
        var merged = family.Merge(a, b).Value;
        Term[] given = [.. Family.Reachable(a, b, c), valid([a, b, c, merged])];

        // The invariants' proofs assume this of a merge, so it may not assume them of one.
        yield return new([.. Family.Reachable(a, b), valid([a, b])], "a merge keeps its state well formed", Family.IsWellFormed(merged));
        yield return new(given, Compatibility, Family.AreCompatible(merged, c));
        yield return new(given, "every stored commit has been seen", (HasSeenAll(a) & HasSeenAll(b)).Implies(HasSeenAll(merged)));
        yield return new(given, "a slot has one writer", (Family.Owns(c, owner, a) & Family.Owns(c, owner, b)).Implies(Family.Owns(c, owner, merged))
            & Family.Owns(a, owner, c).Implies(Family.Owns(merged, owner, c)));
        yield return new(given, "each member merges by its own policy", Term.And(merged.Leaves().Zip(a.Leaves().Zip(b.Leaves(), (x, y) => x.Merge(y).Value), Value.Same)));

        var written = family.Record.Code.Write.Invoke(a, family.Value("value"), writer).Value;
        yield return new(given, "starts, commits and merges apply the same foreign keys", HasAllKeys(family.Template) && HasAllKeys(merged) && HasAllKeys(written));
    }

    private Term IsNewTo(Value state) => Family.StampsSatisfy(state, stamp => !stamp.Is(writer.Stamp));

    // The states that proofs range over have the keys applied to every table that they name.
    private bool HasAllKeys(Value state) => state.Leaves().Zip(a.Leaves(), (leaf, assumed) => leaf is not TableState table
        || (assumed is TableState { Links: var links } && table.Links.Count == links.Count && table.Links.Zip(links, (x, y) => x.IsSameRule(y)).All(same => same))).All(same => same);

    private sealed record Obligation(Term[] Given, string Claim, Term Goal)
    {
        public Law? Law { get; init; }

        /// <summary>What it is a piece of.</summary>
        public Obligation? Whole { get; init; }

        /// <summary>A group of one for each conjunct.</summary>
        public IEnumerable<Obligation[]> Split(Func<Term, IEnumerable<Term>> conjuncts) => conjuncts(Goal).Select(part => new[] { this with { Goal = part } });
    }
}
