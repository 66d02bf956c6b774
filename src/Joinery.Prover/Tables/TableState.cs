using Joinery.Prover.Policies;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Tables;

/// <summary>A table's entries, and which of its rows are shown.</summary>
internal sealed class TableState(TablePolicy policy, World world, Entries entries, RowViews? views = null) : State
{
    /// <summary>In the names of unknowns for what an incarnation holds.</summary>
    public const string Detail = "#detail";

    private TableValue? value;

    public override Policy Policy => policy;

    public TablePolicy Rules => policy;

    public World World => world;

    public Entries Entries => entries;

    public RowViews Views => views ??= RowViews.Of(policy, world, entries, _ => true);

    /// <summary>The foreign keys that were applied, among all tables of the record.</summary>
    public IReadOnlyList<Link> Links { get; private init; } = [];

    /// <summary>The commit that gave this state, which foreign keys may still amend.</summary>
    public TableEdit? Edit { get; init; }

    private Func<Term[], Term>? Shown { get; init; }

    private Func<Term[], Term>? Doomed { get; init; }

    private Entries? Below { get; init; }

    private Term? ProbedSlot { get; init; }

    public Term IsShown(Term[] key) => (Shown ?? Views.IsAlive)(key);

    /// <summary>Whether a foreign key hides the row, whatever else holds it.</summary>
    public Term IsDoomed(Term[] key) => Doomed is null ? false : Views.IsStored(key) & Doomed(key);

    public TableState Showing(IReadOnlyList<Link> links, Func<Term[], Term> shown, Func<Term[], Term> doomed) =>
        new(policy, world, entries, Views) { Links = links, Shown = shown, Doomed = doomed };

    /// <summary>This state, for use where the other is assumed to be at most it.</summary>
    public TableState Above(TableState other) => new(policy, world, entries, Views) { Links = Links, Shown = Shown, Doomed = Doomed, Below = other.Entries };

    public override Value Read() => value ??= new(policy.Type, entries.Keys, IsShown, Memo.Of(key => (RecordValue)policy.Row.Record.Read(Views.Members(key))), _ => Term.False)
    {
        Probed = ProbedSlot is { } slot ? entries.Stored(members => policy.Row.Record.Read(members.Map((leaf, _) => leaf.Probe(slot) ?? leaf))) : null,
    };

    public override Outcome Write(Value value, Writer writer) => new TableEdit(this, (TableValue)value, writer).Apply();

    public override Outcome Merge(State other)
    {
        var theirs = ((TableState)other).Entries;
        var deletes = (CellState)entries.Deletes.Merge(theirs.Deletes).Value;
        var merged = entries.Combine(theirs, (a, b) => a.Merge(b, policy.Row.Record.Code.Merge), deletes);
        if (theirs.Difference is not var (origin, isChanged) || origin != Below)
        {
            return new(new TableState(policy, world, merged), false);
        }

        // The other side is one commit past something that this side has, so only the keys of that commit can move.
        var patched = new Entries(merged.Keys, merged.Slots, (key, slot) => Incarnation.If(isChanged(key), merged.At(key, slot), entries.At(key, slot)), deletes);
        return new(new TableState(policy, world, patched, RowViews.If(isChanged, RowViews.Of(policy, world, merged, isChanged), Views)), false);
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
                new(() => policy.Row.Arbitrary(theory, key, here[Detail]["row"], shared[Detail]["row"].At(key))),
                (CellState)Incarnation.MarkPolicy.Empty.Arbitrary(theory, here[Detail]["marks"], shared[Detail]["marks"].At([.. key, slot])),
                (CellState)Incarnation.TouchPolicy.Empty.Arbitrary(theory, here[Detail]["touches"], shared[Detail]["touches"].At([.. key, slot])));
        }

        var deletes = (CellState)policy.DeletePolicy.Empty.Arbitrary(theory, own[Detail]["deletes"], shared[Detail]["deletes"]);
        var any = new Entries(Domain.Unbounded(policy.KeyLength), Domain.Unbounded(1), At, deletes);
        Term ForLive(Func<RecordValue, Term> lemma) => any.All(incarnation => incarnation.IsLive.Implies(lemma(incarnation.Members.Value)));
        theory.KnowOfParts(own[Detail]["row"].Name, () => policy.Row.Lemmas.Select(ForLive).SelectMany(Conjuncts.Of));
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
