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

    /// <summary>What the commit that gave this state did.</summary>
    public TableChange? Change { get; init; }

    /// <summary>The row that this commit would insert, or else update, at a key.</summary>
    public Func<Term[], bool, RecordValue> Written { get; init; } = (_, _) => throw new InvalidOperationException("No commit gave this table.");

    public Lifecycle Lifecycle { get; init; }

    /// <summary>Proofs then see a plain map of rows, and leave the entries alone.</summary>
    public bool IsOrderly => Lifecycle != Lifecycle.Any;

    /// <summary>Whether a delete-wins key lies on the way from this table to some ancestor.</summary>
    public bool CanBeDoomed => IsBelowDeleteWins(policy.Row, Links.Count);

    private Func<Term[], Term>? Shown { get; init; }

    private Func<Term[], Term>? Doomed { get; init; }

    private Term? ProbedSlot { get; init; }

    public Term IsShown(Term[] key) => (Shown ?? Views.IsAlive)(key);

    /// <summary>Whether a foreign key hides the row, whatever else holds it.</summary>
    public Term IsDoomed(Term[] key) => Doomed is null ? false : Views.IsStored(key) & Doomed(key);

    public TableState Showing(IReadOnlyList<Link> links, Func<Term[], Term> shown, Func<Term[], Term> doomed) =>
        new(policy, world, entries, Views) { Links = links, Shown = shown, Doomed = doomed, Change = Change, Written = Written, Lifecycle = Lifecycle };

    public TableState Unsettled() => new(policy, world, entries, Views) { Lifecycle = Lifecycle };

    public TableState With(Lifecycle lifecycle) => new(policy, world, entries, Views) { Links = Links, Shown = Shown, Doomed = Doomed, Lifecycle = lifecycle };

    public override Value Read() => value ??= new(policy.Type, entries.Keys, IsShown, Memo.Of(key => (RecordValue)policy.Row.Record.Read(Views.Members(key))), _ => Term.False, world.NextNumber())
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

    internal override State Advance(State? origin, State committed) => new TableAdvance(this, (TableState)origin!, (TableState)committed).Run();

    internal override State Beside(State withFirst, State second) => OpenVariables.IsNever(policy.KeyLength, ((TableState)second).Change!.IsAny)
        ? ((TableState)withFirst).Unsettled()
        : new TableState(policy, world, entries, IsOrderly ? Views : RowViews.If(((TableState)second).Change!.IsAny, Views, ((TableState)withFirst).Views)) { Lifecycle = Lifecycle };

    internal override Term IsWellFormed() => true;

    internal override Term Owns(Term replica, State other) =>
        IsOrderly ? true : entries.Keys.All(key => ((TableState)other).Entries.At(key, replica).Stamp <= entries.At(key, replica).Stamp);

    internal override Term IsCompatible(State other) => entries.Deletes.IsCompatible(((TableState)other).Entries.Deletes)
        & entries.All(((TableState)other).Entries, (mine, theirs) => mine.WhereShared(theirs, () => mine.Marks.IsCompatible(theirs.Marks) & mine.Touches.IsCompatible(theirs.Touches)));

    /// <summary>Proved of the row type: any two states of one row are compatible.</summary>
    internal Term RowsAreCompatible(TableState other) => IsOrderly ? true : entries.All(other.Entries, (mine, theirs) =>
        mine.WhereShared(theirs, () => mine.Members.Value.All(theirs.Members.Value, (a, b) => a is LatticeState or CellState { Rules.IsStamped: false } ? a.IsCompatible(b) : true)));

    internal override Term StaysInRange() => entries.Keys.All(key => Views.IsStored(key).Implies(Views.Members(key).All(leaf => leaf.StaysInRange())));

    internal override Term StampsSatisfy(Func<Term, Term> predicate) => IsOrderly
        ? entries.Keys.All(key => Views.IsAlive(key).Implies(Views.Members(key).All(leaf => leaf.StampsSatisfy(predicate))))
        : entries.Deletes.StampsSatisfy(predicate)
        & entries.All(incarnation => incarnation.Stamp.Is(0) | predicate(incarnation.Stamp))
        & Term.And(Parts(policy.Row.Template.Leaves().Count()).Select(part => entries.All(incarnation => incarnation.IsLive.Implies(part(incarnation).StampsSatisfy(predicate)))));

    internal override State? Probe(Term slot) => IsOrderly ? null : new TableState(policy, world, entries, Views) { Links = Links, Shown = Shown, ProbedSlot = slot };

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
        if (IsOrderly)
        {
            Term Has(Term[] key) => own["#has"].At(key).Truth() & Points.IsValid(policy.Type.Key, key);
            RecordValue Row(Term[] key) => policy.Row.Arbitrary(theory, key, own["#row"].At(key), shared["#row"].At(key));
            theory.KnowOfParts(own["#row"].Name, () => policy.Row.Lemmas.SelectMany(lemma => Conjuncts.Of(any.Keys.All(key => Has(key).Implies(lemma(Row(key)))))));
            return new TableState(policy with { Place = shared.Name }, theory, any, new(Has, Has, point => own["#source"].At(point).Truth(), Memo.Of(Row))) { Lifecycle = Lifecycle };
        }

        Term ForLive(Func<RecordValue, Term> lemma) => any.All(incarnation => incarnation.IsLive.Implies(lemma(incarnation.Members.Value)));
        theory.KnowOfParts(own[Detail]["row"].Name, () => policy.Row.Lemmas.Select(ForLive).SelectMany(Conjuncts.Of));
        return new TableState(policy with { Place = shared.Name }, theory, any);
    }

    internal override Term IsMergeOf(Func<Term, Term> isSource, Func<Term, State> source) => throw new InvalidOperationException("A row cannot hold a table.");

    internal override Value Choose(Term condition, Value other) => throw new InvalidOperationException("Generated code never chooses between tables.");

    internal override Term Matches(Value other, bool exactly) =>
        Same(entries.Deletes, ((TableState)other).Entries.Deletes) & entries.All(((TableState)other).Entries, (mine, theirs) => mine.IsSame(theirs));

    private bool IsBelowDeleteWins(RowModel row, int steps) =>
        steps > 0 && Links.Any(link => link.Child == row && (link.DeleteWins || IsBelowDeleteWins(link.Parent.Row, steps - 1)));

    private static IEnumerable<Func<Incarnation, State>> Parts(int members) =>
    [
        incarnation => incarnation.Marks,
        incarnation => incarnation.Touches,
        .. Enumerable.Range(0, members).Select(leaf => (Func<Incarnation, State>)(incarnation => incarnation.Members.Value.Leaves().ElementAt(leaf))),
    ];
}
