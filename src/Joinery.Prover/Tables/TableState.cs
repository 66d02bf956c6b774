using Joinery.Prover.Policies;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Tables;

/// <summary>A table's entries, and which of its rows are shown.</summary>
internal sealed class TableState(TablePolicy policy, World world, Entries entries, RowViews? views = null) : State
{
    private TableValue? value;

    public override Policy Policy => policy;

    public TablePolicy Rules => policy;

    public World World => world;

    public Entries Entries => entries;

    public RowViews Views => views ??= new(policy, world, entries);

    /// <summary>The foreign keys that were applied, among all tables of the record.</summary>
    public IReadOnlyList<Link> Links { get; private init; } = [];

    /// <summary>The commit that gave this state, which foreign keys may still amend.</summary>
    public TableEdit? Edit { get; init; }

    private Func<Term[], Term>? Shown { get; init; }

    private Term? ProbedSlot { get; init; }

    public Term IsShown(Term[] key) => (Shown ?? Views.IsAlive)(key);

    public TableState Showing(IReadOnlyList<Link> links, Func<Term[], Term> shown) => new(policy, world, entries, Views) { Links = links, Shown = shown };

    public override Value Read() => value ??= new(policy.Type, entries.Keys, IsShown, Memo.Of(key => (RecordValue)policy.Row.Record.Read(Views.Members(key))), _ => Term.False)
    {
        Probed = ProbedSlot is { } slot ? entries.Stored(members => policy.Row.Record.Read(members.Map((leaf, _) => leaf.Probe(slot) ?? leaf))) : null,
    };

    public override Outcome Write(Value value, Writer writer) => new TableEdit(this, (TableValue)value, writer).Apply();

    public override Outcome Merge(State other)
    {
        var theirs = ((TableState)other).Entries;
        var deletes = (CellState)entries.Deletes.Merge(theirs.Deletes).Value;
        return new(new TableState(policy, world, entries.Combine(theirs, (a, b) => a.Merge(b, policy.Row.Record.Code.Merge), deletes)), false);
    }

    public override Term IsAtMost(State other) => entries.Deletes.IsAtMost(((TableState)other).Entries.Deletes)
        & entries.All(((TableState)other).Entries, (mine, theirs) => mine.IsAtMost(theirs, policy.Row.Record.Code.IsAtMost));

    internal override Term IsWellFormed() => true;

    internal override Term IsCompatible(State other) => entries.Deletes.IsCompatible(((TableState)other).Entries.Deletes)
        & entries.All(((TableState)other).Entries, (mine, theirs) => mine.WhereShared(theirs, () => mine.Marks.IsCompatible(theirs.Marks) & mine.Touches.IsCompatible(theirs.Touches)));

    /// <summary>Proved of the row type: any two states of one row are compatible.</summary>
    internal Term RowsAreCompatible(TableState other) => entries.All(other.Entries, (mine, theirs) =>
        mine.WhereShared(theirs, () => mine.Members.Value.All(theirs.Members.Value, (a, b) => a is LatticeState or CellState { Rules.IsStamped: false } ? a.IsCompatible(b) : true)));

    internal override Term StaysInRange() => entries.Keys.All(key => Views.IsStored(key).Implies(Views.Members(key).All(leaf => leaf.StaysInRange())));

    internal override Term StampsSatisfy(Func<Term, Term> predicate) => entries.Deletes.StampsSatisfy(predicate)
        & entries.All(incarnation => incarnation.Stamp.Is(0) | predicate(incarnation.Stamp))
        & Term.And(Parts(policy.Row.Template.Leaves().Count()).Select(part => entries.All(incarnation => incarnation.IsLive.Implies(part(incarnation).StampsSatisfy(predicate)))));

    internal override State? Probe(Term slot) => new TableState(policy, world, entries, Views) { Links = Links, Shown = Shown, ProbedSlot = slot };

    internal override State Arbitrary(Theory theory, Unknowns own, Unknowns shared)
    {
        Incarnation At(Term[] key, Term slot)
        {
            var (here, stamp) = (own.At([.. key, slot]), own["#insert"].At([.. key, slot]).Number(new(0, null)));
            return new(
                stamp,
                here["#live"].Truth() & (stamp > 0) & Points.IsValid(policy.Type.Key, key),
                new(() => policy.Row.Arbitrary(theory, key, here["#row"], shared["#row"].At(key))),
                (CellState)Incarnation.MarkPolicy.Empty.Arbitrary(theory, here["#marks"], shared["#marks"].At([.. key, slot])),
                (CellState)Incarnation.TouchPolicy.Empty.Arbitrary(theory, here["#touches"], shared["#touches"].At([.. key, slot])));
        }

        var deletes = (CellState)policy.DeletePolicy.Empty.Arbitrary(theory, own["#deletes"], shared["#deletes"]);
        var any = new Entries(Domain.Unbounded(policy.KeyLength), Domain.Unbounded(1), At, deletes);
        theory.Know(own["#row"].Name, () => Term.And(policy.Row.Lemmas.Select(lemma => any.All(incarnation => incarnation.IsLive.Implies(lemma(incarnation.Members.Value))))));
        return new TableState(policy, theory, any);
    }

    internal override Term IsMergeOf(Func<Term, Term> isSource, Func<Term, State> source) => throw new InvalidOperationException("A row cannot hold a table.");

    internal override Value Choose(Term condition, Value other) => throw new InvalidOperationException("Generated code never chooses between tables.");

    internal override Term Matches(Value other, bool exactly) =>
        Same(entries.Deletes, ((TableState)other).Entries.Deletes) & entries.All(((TableState)other).Entries, (mine, theirs) => mine.IsSame(theirs));

    private static IEnumerable<Func<Incarnation, State>> Parts(int members) =>
    [
        incarnation => incarnation.Marks,
        incarnation => incarnation.Touches,
        .. Enumerable.Range(0, members).Select(leaf => (Func<Incarnation, State>)(incarnation => incarnation.Members.Value.Leaves().ElementAt(leaf))),
    ];
}
