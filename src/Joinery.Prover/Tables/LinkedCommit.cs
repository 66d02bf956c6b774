using Joinery.Prover.Policies;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Tables;

/// <summary>What foreign keys add to a commit: cascades, refusals, and the notes that later merges rely on.</summary>
internal sealed class LinkedCommit(LinkedTables linked)
{
    private readonly TableEdit[] asked = [.. linked.Tables.Select(table => table.Edit ?? throw new InvalidOperationException("A linked table was not written."))];

    private World World => asked[0].Writer.World;

    public (IReadOnlyList<TableState> Tables, Term Refused) Amend()
    {
        var cascaded = linked.Solve("cascaded", IsCascaded);
        TableEdit[] edits = [.. asked.Select((edit, table) => edit with { IsCascaded = cascaded[table] })];
        edits = [.. edits.Select((edit, table) => edit with { Renewals = Renewals(edits, table) })];
        var orphans = Term.Or(linked.Links.Select(link => edits[linked.IndexOf(link.Child)].Keys.Any(key =>
            edits[linked.IndexOf(link.Child)].Remains(key) & Parent(link, key, (parent, target) => !edits[parent].Remains(target)))));
        var purged = Purged(edits);
        var applied = edits.Select((edit, table) => (edit.IsFirst ? edit : edit with
        {
            IsPurged = purged[table],
            IsTouched = World.Name("touched", edit.Keys.Arity, key => IsTouched(edits, table, key)),
            IsKept = World.Name("kept", edit.Keys.Arity, key => IsKept(edits, table, key)),
        }).Apply()).ToList();
        return ([.. applied.Select(outcome => (TableState)outcome.Value)], orphans | Term.Or(applied.Select(outcome => outcome.Throws)));
    }

    private static Term IsReplaced(TableEdit edit, Term[] key) => edit.Before.IsShown(key) & edit.WasDeleted(key) & edit.After.Has(key);

    // Whether the row, as the user left it, names a parent that meets the test.
    private Term Parent(Link link, Term[] key, Func<int, Term[], Term> test)
    {
        if (asked[linked.IndexOf(link.Child)].After.Has(key).IsFalse)
        {
            return false;
        }

        return link.AnyTarget(asked[linked.IndexOf(link.Child)].Started(key).Value, target => test(linked.IndexOf(link.Parent.Row), target));
    }

    private Term IsCascaded(int table, Term[] key, Func<Term[], Term>[] cascaded) => asked[table].IsFirst ? false
        : asked[table].After.Has(key) & Term.Or(linked.From(table).Where(link => link.Cascades).Select(link => Parent(link, key, (parent, target) =>
            (asked[parent].Before.IsShown(target) & !asked[parent].After.Has(target))
            | cascaded[parent](target)
            | (IsReplaced(asked[parent], target) & !asked[table].IsWrittenByUser(key)))));

    private List<(Link, Func<Term[], Term>)> Renewals(TableEdit[] edits, int table) =>
        [.. linked.From(table).Where(link => link.DeleteWins).Select(link => (link, Memo.Of(key => Parent(link, key, (parent, target) => IsReplaced(edits[parent], target)))))];

    private Term IsTouched(TableEdit[] edits, int table, Term[] key) => Term.Or(linked.Into(table).Where(link => !link.DeleteWins).Select(link =>
    {
        var child = edits[linked.IndexOf(link.Child)];
        return child.Keys.Any(row => (child.IsInserted(row) | child.IsUpdated(row)) & Parent(link, row, (_, target) => Term.AllEqual(target, key)));
    }));

    private Term IsKept(TableEdit[] edits, int table, Term[] key)
    {
        var edit = edits[table];
        var isHeld = edit.Remains(key) & edit.Before.IsShown(key) & !edit.Before.Views.IsAlive(key);
        return isHeld & (Term)linked.Into(table).Any(link => edits[linked.IndexOf(link.Child)].MayChange) & Free("kept", edit, key, () => Term.Or(linked.Into(table).Select(link =>
        {
            var child = edits[linked.IndexOf(link.Child)];
            return child.Keys.Any(row =>
                ((child.IsDeleted(row) | child.IsUpdated(row)) & link.Names(child.Before.Views.Members(row), key))
                | ((child.IsInserted(row) | child.IsUpdated(row)) & Parent(link, row, (_, target) => Term.AllEqual(target, key))));
        })));
    }

    private Func<Term[], Term>[] Purged(TableEdit[] edits) => linked.Solve("purged", (table, key, purged) =>
    {
        var before = edits[table].Before;
        var isHidden = before.IsDoomed(key) & !edits[table].Remains(key);
        return isHidden.IsFalse || !before.CanBeDoomed || !linked.From(table).Any() ? false : isHidden & Free("purged", edits[table], key, () => Term.Or(linked.From(table).Select(link =>
        {
            var parent = linked.IndexOf(link.Parent.Row);
            return link.AnyTarget(before.Views.Members(key), target => (edits[parent].IsInserted(target) & edits[parent].Before.IsDoomed(target)) | purged[parent](target));
        })));
    });

    // A proof leaves this choice open, so that it holds however the runtime makes it.
    private Term Free(string name, TableEdit edit, Term[] key, Func<Term> exact) =>
        World is Theory ? edit.Writer.Unknown("#" + name + edit.Before.Rules.Place).At(key).Truth() : exact();
}
