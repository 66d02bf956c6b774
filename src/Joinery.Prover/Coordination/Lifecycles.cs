using Joinery.Prover.Policies;
using Joinery.Prover.Proofs;
using Joinery.Prover.Tables;
using Joinery.Prover.Terms;

namespace Joinery.Prover.Coordination;

/// <summary>Proves of each table how much its deletes can meet. Most of what a table stores is there to settle such meetings.</summary>
internal sealed class Lifecycles(Family family, Reasoner reasoner)
{
    // What a commit deletes is a derived unknown, of which the bare ring says nothing.
    private const Rings Defined = Rings.All & ~Rings.Bare;

    private readonly Scenarios scenarios = new(family);

    /// <summary>The family, with each table's template marked.</summary>
    public Family Narrowed()
    {
        if (!family.IsRestricted)
        {
            return family;
        }

        var found = family.Template.Leaves().Select((leaf, position) => (Table: leaf as TableState, Position: position)).Where(leaf => leaf.Table is not null)
            .ToDictionary(leaf => leaf.Table!, leaf => Of(leaf.Table!, leaf.Position));

        // A child that returns brings its parent back, so a parent's deletes are final only if those below it are.
        var links = family.Template.TableGroups().SelectMany(group => group.SelectMany(parent => parent.Links.Where(link => link.Parent.Row == parent.Rules.Row)
            .Select(link => (Parent: parent, Child: group.Single(table => table.Rules.Row == link.Child))))).ToList();
        while (links.FirstOrDefault(link => found[link.Parent] == Lifecycle.Orderly && found[link.Child] == Lifecycle.Any).Parent is { } revivable)
        {
            found[revivable] = Lifecycle.Any;
        }

        return new(family.Record, isRow: false, family.Template.Map((leaf, _) => leaf is TableState table ? table.With(found[table]) : leaf));
    }

    private static TableChange ChangeOf(Move move, int position) => ((TableState)move.After.Leaves().ElementAt(position)).Change!;

    private static Term Writes(TableChange change, Term[] key) => change.IsInserted(key) | change.IsUpdated(key) | change.IsTouched(key);

    private Lifecycle Of(TableState table, int position)
    {
        if (table.CanBeDoomed)
        {
            return Lifecycle.Any;
        }

        var length = table.Rules.KeyLength;
        var moves = scenarios.Ways.Select(way => scenarios.Move("first", way));
        var deletesNothing = reasoner.ProvesEach(moves.Select(move =>
            reasoner.Tries(family.Theory, [move.IsAccepted], Term.Forall(length, key => !ChangeOf(move, position).IsDeleted(key)), Effort.Quick, Defined)));
        var deleters = moves.Where((_, way) => !deletesNothing[way]).ToList();
        IEnumerable<Try> Excludes(Move deleter, Move writer) => reasoner.Tries(
            family.Theory,
            [deleter.IsAccepted, writer.IsAccepted, !Locks.Exclude(deleter, writer)],
            Term.Forall(length, key => !(ChangeOf(deleter, position).IsDeleted(key) & Writes(ChangeOf(writer, position), key))),
            Effort.Quick,
            Defined);
        return deleters.Count == 0 ? Lifecycle.Growing
            : reasoner.ProvesAll(deleters.SelectMany(deleter => scenarios.Ways.Select(way => Excludes(deleter, scenarios.Move("second", way))))) ? Lifecycle.Orderly
            : Lifecycle.Any;
    }
}
