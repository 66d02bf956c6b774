using Joinery.Prover.Policies;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Tables;

/// <summary>The tables of one record with the foreign keys between them, which decide the rows that are shown.</summary>
public sealed class LinkedTables : Value
{
    private readonly IReadOnlyList<TableState> tables;

    internal LinkedTables(IReadOnlyList<Link> links, IEnumerable<TableState> candidates)
    {
        Links = links;
        tables = [.. candidates.Where(table => links.Any(link => link.Child == table.Rules.Row || link.Parent.Row == table.Rules.Row)).Distinct()];
        if (tables.Select(table => table.Rules.Row).Distinct().Count() != tables.Count)
        {
            throw new InvalidOperationException("Foreign keys join two tables of one row type.");
        }
    }

    public static LinkedTables None => new([], []);

    internal IReadOnlyList<Link> Links { get; }

    internal IReadOnlyList<TableState> Tables => tables;

    private bool IsRecursive => Links.Any(link => Reaches(link.Parent.Row, link.Child, Links.Count));

    public LinkedTables Link(State child, State parent, FunctionValue get, FunctionValue? set, bool deleteWins, bool isCoordinated, bool cascades, string member) => new(
        [.. Links, new(member, ((TableState)child).Rules.Row, ((TableState)parent).Rules, get, set, deleteWins, cascades) { IsCoordinated = isCoordinated }],
        [.. tables, (TableState)child, (TableState)parent]);

    /// <summary>Applies the keys to a merge, or with a writer to a commit. It throws where that commit is refused.</summary>
    public Outcome Settle(Writer? writer)
    {
        if (writer is null || tables.Count == 0)
        {
            return new(Show(), false);
        }

        var (amended, refused) = new LinkedCommit(this).Amend();
        return new(new LinkedTables(Links, amended).Show(), refused);
    }

    /// <summary>The table as the keys leave it.</summary>
    public State Settled(State table) => tables.FirstOrDefault(own => own.Rules.Row == ((TableState)table).Rules.Row) ?? table;

    internal int IndexOf(RowModel row) => tables.Select(table => table.Rules.Row).ToList().IndexOf(row);

    internal IEnumerable<Link> From(int table) => Links.Where(link => link.Child == tables[table].Rules.Row);

    internal IEnumerable<Link> Into(int table) => Links.Where(link => link.Parent.Row == tables[table].Rules.Row);

    internal Func<Term[], Term>[] Solve(string name, Func<int, Term[], Func<Term[], Term>[], Term> equation) =>
        tables.Count == 0 ? [] : tables[0].World.Solve(name, [.. tables.Select(table => table.Entries.Keys)], IsRecursive, equation);

    internal override Value Choose(Term condition, Value other) => throw new InvalidOperationException("Generated code never chooses between tables.");

    internal override Term Matches(Value other, bool exactly) => throw new InvalidOperationException("Linked tables cannot be compared.");

    private LinkedTables Show()
    {
        // A key with no row has only filler for members, which is not worth following.
        var doomed = Solve("doomed", (table, key, doomed) => tables[table].IsOrderly || tables[table].Views.IsStored(key).IsFalse ? false : Term.Or(From(table).Select(link =>
        {
            var (members, parent) = (tables[table].Views.Members(key), IndexOf(link.Parent.Row));
            Term MissedDelete(Term[] target) => link.DeleteWins
                ? tables[parent].Entries.Deletes.AnyLive(target, delete => !tables[table].World.Saw(link.Register(members).Stamp, delete.Stamp))
                : false;
            return link.AnyTarget(members, target => !tables[parent].Views.IsStored(target) | doomed[parent](target) | MissedDelete(target));
        })));
        var shown = Solve("shown", (table, key, shown) => tables[table].IsOrderly ? tables[table].Views.IsAlive(key)
            : tables[table].Views.IsStored(key) & !doomed[table](key) & (tables[table].Views.IsAlive(key) | Term.Or(Into(table).Select(link =>
            {
                var child = IndexOf(link.Child);
                return tables[child].Entries.Keys.Any(row => shown[child](row) & link.Names(tables[child].Views.Members(row), key));
            }))));
        return new(Links, tables.Select((table, i) => table.Showing(Links, table.IsOrderly ? table.Views.IsAlive : shown[i], doomed[i])).ToList());
    }

    private bool Reaches(RowModel from, RowModel to, int steps) =>
        from == to || (steps > 0 && Links.Any(link => link.Child == from && Reaches(link.Parent.Row, to, steps - 1)));
}
