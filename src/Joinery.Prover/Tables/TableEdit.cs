using Joinery.Prover.Policies;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Tables;

/// <summary>One commit's change to a table: the difference between what it shows and a new value, and what foreign keys add.</summary>
internal sealed record TableEdit(TableState Before, TableValue After, Writer Writer)
{
    private static readonly Func<Term[], Term> Never = _ => false;

    // Foreign keys ask for each row many times over, and each answer runs generated code.
    private readonly Func<Term[], Outcome> starts = Memo.Of(key => Before.Rules.Row.Begin(After.At(key), Writer.From(Writer.Stamp, key)));

    public bool IsFirst { get; init; }

    /// <summary>Rows of the new value that a cascade takes.</summary>
    public Func<Term[], Term> IsCascaded { get; init; } = Never;

    /// <summary>Hidden rows that are deleted so that they do not return.</summary>
    public Func<Term[], Term> IsPurged { get; init; } = Never;

    public Func<Term[], Term> IsTouched { get; init; } = Never;

    /// <summary>Rows that only a child holds, whose deletes are now forgotten.</summary>
    public Func<Term[], Term> IsKept { get; init; } = Never;

    /// <summary>Delete-wins keys to write again, and for which rows.</summary>
    public IReadOnlyList<(Link Link, Func<Term[], Term> IsRenewed)> Renewals { get; init; } = [];

    public Domain Keys => Before.Entries.Keys.Union(After.Domain);

    // Only a proof gains from asking at an unknown key. In a run that costs far more than the keys that it lists.
    public bool MayChange => Writer.World is not Theory || !ReferenceEquals(After, Before.Read()) || !OpenVariables.IsNever(Keys.Arity, IsCascaded);

    /// <summary>A table that was not read from this state is compared by content, so its deletes and inserts look like updates.</summary>
    public Term WasDeleted(Term[] key) => After.WasDeleted(key) & (After.Source.Is(((TableValue)Before.Read()).Source) | After.Source.Is(TableValue.AnyState));

    public Term Remains(Term[] key) => After.Has(key) & !IsCascaded(key);

    public Term IsInserted(Term[] key) => ReferenceEquals(After, Before.Read()) ? false : Remains(key) & (!Before.IsShown(key) | WasDeleted(key));

    public Term IsDeleted(Term[] key) => Before.Lifecycle == Lifecycle.Growing ? false
        : (Before.IsShown(key) & (ReferenceEquals(After, Before.Read()) ? IsCascaded(key) : !Remains(key) | WasDeleted(key))) | IsPurged(key);

    public Term IsUpdated(Term[] key) =>
        Remains(key) & Before.IsShown(key) & !WasDeleted(key) & (Differs(key) | Term.Or(Renewals.Select(renewal => renewal.IsRenewed(key))));

    public Term IsWrittenByUser(Term[] key) => After.Has(key) & (!Before.IsShown(key) | WasDeleted(key) | Differs(key));

    /// <summary>The state that a row of the new value would start with.</summary>
    public Outcome Started(Term[] key) => starts(key);

    public Outcome Apply()
    {
        var (world, length, old) = (Writer.World, Before.Rules.KeyLength, Before.Entries);
        var (inserted, updated, deleted) = (world.Name("inserted", length, IsInserted), world.Name("updated", length, IsUpdated), world.Name("deleted", length, IsDeleted));
        var (started, written) = (Memo.Of(Started), Memo.Of(Written));
        Incarnation At(Term[] key, Term slot)
        {
            var (stored, isSource) = (old.At(key, slot), Before.Views.IsSource(key, slot));
            var (isWritten, isDeleted) = (updated(key) & isSource, deleted(key) & stored.IsLive);
            var edited = Incarnation.If(isWritten, stored with { Members = new(() => (RecordValue)written(key).Value) }, stored)
                .Mark(Writer, isDeleted | isWritten | (IsKept(key) & isSource), Term.If(isDeleted, Incarnation.Deleted, Term.If(isWritten, Incarnation.Updated, Incarnation.Kept)))
                .Touch(Writer, Term.If(isDeleted, stored.IsTouched, IsTouched(key) & isSource), !isDeleted);
            var own = Incarnation.Inserted(Writer.Stamp, true, () => (RecordValue)started(key).Value).Touch(Writer, IsTouched(key), true);
            return Incarnation.If(inserted(key), Incarnation.If(slot.Is(Writer.Replica), own, stored with { IsLive = false }), edited);
        }

        var entries = new Entries(Keys, old.Slots.Union(Domain.Of([Writer.Replica])), At, CountDeletes(deleted));
        var change = new TableChange(After, inserted, updated, deleted, IsKept, IsTouched, key => Remains(key) & IsWrittenByUser(key), key => Before.IsShown(key) & deleted(key));

        // What the definitions give for each kind of edit, spelled out because a proof needs it at every step.
        Term Revives(Term[] key) => updated(key) | IsKept(key) | IsTouched(key);
        var before = Before.Views;
        var ofInserted = new RowViews(_ => true, _ => true, point => point[length].Is(Writer.Replica), key => (RecordValue)started(key).Value);
        var ofDeleted = Before.IsOrderly ? before.Emptied() : RowViews.Of(Before.Rules, world, entries, deleted) with { IsStored = before.IsStored, IsAlive = _ => false };
        var ofOthers = before with
        {
            IsAlive = key => before.IsAlive(key) | (before.IsStored(key) & Revives(key)),
            Members = key => updated(key).IsFalse ? before.Members(key) : (RecordValue)Value.If(updated(key), written(key).Value, before.Members(key)),
        };
        var views = RowViews.If(inserted, ofInserted, RowViews.If(deleted, ofDeleted, ofOthers));
        RecordValue WrittenAt(Term[] key, bool isNew) => (RecordValue)(isNew ? started(key) : written(key)).Value;
        var refused = Keys.Any(key => Refuses(inserted(key), () => started(key)) | Refuses(updated(key), () => written(key)));
        return new(new TableState(Before.Rules, world, entries, views) { Edit = this, Change = change, Written = WrittenAt, Lifecycle = Before.Lifecycle }, refused);
    }

    private static Term Refuses(Term isWritten, Func<Outcome> write) => isWritten.IsFalse ? false : isWritten & write().Throws;

    // An operation's pushes count only if they were made to this row's own window.
    private Value WithoutDoubts(Value value) => value switch
    {
        RecentValue { MayBeForeign: true } recent when Writer.World is Theory => new RecentValue(recent.Items, recent.Count, new(recent.Pushes.Domain, 0, recent.Pushes.At)),
        RecordValue record => new RecordValue(record.Shape, [.. record.Fields.Select(WithoutDoubts)]),
        _ => value,
    };

    private Term Differs(Term[] key)
    {
        if (Before.IsShown(key).IsFalse || ReferenceEquals(After, Before.Read()))
        {
            return false;
        }

        // A set's element may be swapped for an equal one of another form, which points do not show.
        var hidesChanges = Before.Rules.Row.Template.Leaves().Any(leaf => leaf.Policy switch
        {
            SetPolicy set => Points.HasForms(set.Element),
            GrowOnlyPolicy set => Points.HasForms(set.Element),
            KeyPolicy own => Points.HasForms(own.Type),
            LatticePolicy or LwwPolicy or FwwPolicy => Points.HidesForms(leaf.Policy is LatticePolicy lattice ? lattice.Lattice.Shape : ((CellPolicy)leaf.Policy).Content),
            _ => false,
        });
        var (asked, old) = (After.At(key), ((TableValue)Before.Read()).At(key));
        var surely = Term.Or(asked.Fields.Select((field, i) => After.Shape.KeyFields.Contains(i) ? false : !Value.Same(WithoutDoubts(field), WithoutDoubts(old.Fields[i]))));
        var perhaps = hidesChanges || !Value.Same(WithoutDoubts(asked), asked).IsTrue;
        return After.IsRewritten(key) | surely | (Writer.OpenChoice(perhaps, Before.Rules, key) & (hidesChanges ? true : !Value.Same(asked, old)));
    }

    private Outcome Written(Term[] key)
    {
        var origin = Before.Entries.Slots.Best(slot => Before.Views.IsSource(key, slot[0]), slot => [Before.Entries.At(key, slot[0]).Stamp]);
        var written = Before.Rules.Row.Commit(Before.Views.Members(key), After.At(key), Writer.From(Before.Entries.At(key, origin[0]).Stamp, key));
        return written with
        {
            Value = Renewals.Aggregate(written.Value, (members, renewal) => Value.If(renewal.IsRenewed(key), renewal.Link.Renew(members, Writer), members)),
        };
    }

    private CellState CountDeletes(Func<Term[], Term> deleted)
    {
        var old = Before.Entries.Deletes;
        return IsFirst ? old : new(old.Rules, Keys, old.Slots.Union(Domain.Of([Writer.Replica])), (key, slot) =>
            Cell.If(deleted(key) & slot[0].Is(Writer.Replica), new(Writer.Stamp, true, ScalarValue.Of(true)), old.At(key, slot)));
    }
}
