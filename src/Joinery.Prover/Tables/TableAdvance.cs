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
    public static Term IsUndisturbed(TableState earlier, TableState later, Term[] key) => earlier.Views.IsAlive(key) & (earlier.OnlyGrows ? true
        : later.Views.IsAlive(key) & earlier.Entries.Slots.All(slot => earlier.Views.IsSource(key, slot[0])
            .Implies(later.Views.IsSource(key, slot[0]) & later.Entries.At(key, slot[0]).Stamp.Is(earlier.Entries.At(key, slot[0]).Stamp))));

    /// <summary>What follows for the rows' members from the origin being at most the rest.</summary>
    public static Term RowsRise(TableState earlier, TableState later) => earlier.Entries.Keys.All(key => IsUndisturbed(earlier, later, key)
        .Implies(later.Views.IsAlive(key) & earlier.Views.Members(key).All(later.Views.Members(key), (a, b) => a.IsAtMost(b))));

    public TableState Run()
    {
        var (policy, world, length) = (rest.Rules, rest.World, rest.Rules.KeyLength);
        if (change.IsAny(Term.Placeholders(length)).IsFalse)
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
        if (rest.OnlyGrows)
        {
            return new(policy, world, entries, RowViews.If(change.IsInserted, ofFirstInsert, ofUpdate)) { OnlyGrows = true };
        }

        var isFirstInsert = Memo.Of(key => change.IsInserted(key) & !origin.Views.IsStored(key));
        var isPlain = world.Define("plain", length, key => !change.IsInserted(key) & !change.IsDeleted(key) & (!change.IsAny(key) | IsUndisturbed(origin, rest, key)));
        var defined = RowViews.Of(policy, world, merged, key => !isFirstInsert(key) & !isPlain(key));

        // An insert is alive, since nothing here has seen it, and a delete never brings a row back.
        var ofOthers = defined with { IsAlive = key => change.IsInserted(key) | (defined.IsAlive(key) & (!change.IsDeleted(key) | views.IsAlive(key))) };
        return new(policy, world, entries, RowViews.If(change.IsAny, RowViews.If(isFirstInsert, ofFirstInsert, RowViews.If(isPlain, ofUpdate, ofOthers)), views));
    }

    private RecordValue Advanced(Term[] key, bool isNew)
    {
        var (before, after) = (isNew ? null : origin.Views.Members(key).Leaves().ToList(), committed.Written(key, isNew).Leaves().ToList());
        return rest.Views.Members(key).Map((leaf, i) => leaf.Advance(before?[i], after[i]));
    }
}
