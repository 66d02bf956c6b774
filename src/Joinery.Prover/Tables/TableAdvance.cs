using Joinery.Prover.Policies;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Tables;

/// <summary>The merge of a commit's table into one that has all that the commit had seen. The usual cases are spelled out by key.</summary>
/// <param name="rest">At or above the origin, and without the commit.</param>
/// <param name="origin">The table before the commit.</param>
/// <param name="committed">The table after it.</param>
internal sealed class TableAdvance(TableState rest, TableState origin, TableState committed)
{
    private readonly TableChange change = committed.Change!;

    /// <summary>Nothing that made up the row in the earlier table has been deleted or superseded in the later.</summary>
    public static Term IsUndisturbed(TableState earlier, TableState later, Term[] key) => earlier.Views.IsAlive(key) & later.Views.IsAlive(key)
        & earlier.Entries.Slots.All(slot => earlier.Views.IsSource(key, slot[0])
            .Implies(later.Views.IsSource(key, slot[0]) & later.Entries.At(key, slot[0]).Stamp.Is(earlier.Entries.At(key, slot[0]).Stamp)));

    /// <summary>The later table has no insert of the key that the earlier lacks.</summary>
    public static Term HasSameInserts(TableState earlier, TableState later, Term[] key) =>
        later.Entries.Slots.Union(earlier.Entries.Slots).All(slot => later.Entries.At(key, slot[0]).Stamp <= earlier.Entries.At(key, slot[0]).Stamp);

    /// <summary>What is known of the rows, given that the rest holds the origin and otherwise only commits concurrent with this one.</summary>
    public Term RowsRise() => committed.Entries.Keys.All(key =>
    {
        var (before, later) = (origin.Views, rest.Views);
        var rises = later.IsAlive(key) & before.Members(key).All(later.Members(key), (a, b) => a.IsAtMost(b));
        return rest.Lifecycle switch
        {
            Lifecycle.Growing => before.IsAlive(key).Implies(rises),
            Lifecycle.Orderly => (before.IsAlive(key) & !change.IsDeleted(key) & (change.IsUpdated(key) | change.IsTouched(key))).Implies(rises)
                & (change.IsDeleted(key) & later.IsAlive(key)).Implies(Value.Same(before.Members(key), later.Members(key))),
            _ => IsUndisturbed(origin, rest, key).Implies(rises),
        };
    });

    public TableState Run()
    {
        var (policy, world, length) = (rest.Rules, rest.World, rest.Rules.KeyLength);
        if (OpenVariables.IsNever(length, change.IsAny))
        {
            return rest.Unsettled();
        }

        var merged = ((TableState)rest.Merge(committed).Value).Entries;
        var entries = new Entries(merged.Keys, merged.Slots, (key, slot) => Incarnation.If(change.IsAny(key), merged.At(key, slot), rest.Entries.At(key, slot)), merged.Deletes);
        var views = rest.Views;
        var ofFirstInsert = new RowViews(
            _ => true,
            _ => true,
            point => committed.Views.IsSourceAt(point) | (views.IsAlive([.. point.Take(length)]) & views.IsSourceAt(point)),
            key => (RecordValue)Value.If(views.IsAlive(key), Advanced(key, isNew: true), committed.Views.Members(key)));
        var ofUpdate = views with { Members = key => change.IsUpdated(key).IsFalse ? views.Members(key) : (RecordValue)Value.If(change.IsUpdated(key), Advanced(key, isNew: false), views.Members(key)) };
        if (rest.IsOrderly)
        {
            return new(policy, world, entries, RowViews.If(change.IsDeleted, committed.Views, RowViews.If(change.IsInserted, ofFirstInsert, ofUpdate))) { Lifecycle = rest.Lifecycle };
        }

        var isFirstInsert = Memo.Of(key => change.IsInserted(key) & !origin.Views.IsStored(key));
        var isSoleInsert = world.Name("sole", length, key => change.IsInserted(key) & HasSameInserts(origin, rest, key));
        var isPlain = world.Define("plain", length, key => !change.IsInserted(key) & !change.IsDeleted(key) & (!change.IsAny(key) | IsUndisturbed(origin, rest, key)));
        var defined = RowViews.Of(policy, world, merged, key => !isSoleInsert(key) & !isFirstInsert(key) & !isPlain(key));

        // An insert is alive, since nothing here has seen it, and a delete never brings a row back.
        var ofOthers = defined with { IsAlive = key => change.IsInserted(key) | (defined.IsAlive(key) & (!change.IsDeleted(key) | views.IsAlive(key))) };
        var ofChanged = RowViews.If(isSoleInsert, committed.Views, RowViews.If(isFirstInsert, ofFirstInsert, RowViews.If(isPlain, ofUpdate, ofOthers)));
        return new(policy, world, entries, RowViews.If(change.IsAny, ofChanged, views));
    }

    private RecordValue Advanced(Term[] key, bool isNew)
    {
        var (before, after) = (isNew ? null : origin.Views.Members(key).Leaves().ToList(), committed.Written(key, isNew).Leaves().ToList());
        return rest.Views.Members(key).Map((leaf, i) => leaf.Advance(before?[i], after[i]));
    }
}
