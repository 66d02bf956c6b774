using Joinery.Prover.Model;
using Joinery.Prover.Policies;
using Joinery.Prover.Tables;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Coordination;

/// <summary>Which commits exclude each other. Of two that do, one has seen the other. Leaving a lock out can only lose a proof.</summary>
internal static class Locks
{
    public static Term Exclude(Move first, Move second) => Term.Or(
    [
        .. from mine in first.Calls
           from theirs in second.Calls
           select mine.IsMade & theirs.IsMade & Exclude(mine, theirs),
        .. first.After.Leaves().Zip(second.After.Leaves(), (mine, theirs) => mine is TableState table
            ? OnRows(table, first, (TableState)theirs, second)
            : BothWrite(mine, first, theirs, second)),
        .. first.After.TableGroups().Zip(second.After.TableGroups(), (mine, theirs) => OnParents(mine, theirs) | OnParents(theirs, mine)),
    ]);

    /// <summary>Whether two uses of one lock name exclude each other, given their calls' arguments.</summary>
    public static Term Exclude(LockUse mine, IReadOnlyList<Value> first, LockUse theirs, IReadOnlyList<Value> second) =>
        ((mine.Per, theirs.Per) is ({ } i, { } j) ? Value.Equal(first[i], second[j]) : mine.Per is null && theirs.Per is null) & (mine.Kind, theirs.Kind) switch
        {
            (LockKind.Shared, LockKind.Shared) => mine.Mode != theirs.Mode,
            (LockKind.Range, LockKind.Range) => (Number(first, mine.From) < Number(second, theirs.To)) & (Number(second, theirs.From) < Number(first, mine.To)),
            _ => Term.True,
        };

    /// <summary>Whether some change of a record takes a lock that no attribute of an operation names.</summary>
    public static bool AreImplied(RecordValue state) => state.Leaves().Any(leaf => leaf is TableState table
        ? table.Rules.IsCoordinated || table.Links.Any(link => link.IsCoordinated) || AreImplied(table.Rules.Row.Template) || LocksInserts(table.Rules)
        : leaf.Policy is LwwPolicy { IsCoordinated: true });

    private static bool LocksInserts(TablePolicy table) =>
        table.Row.Template.Leaves().Any(leaf => leaf.Policy is LwwPolicy { IsUnique: true } or CounterPolicy { Bounds: { Min: not null, Max: not null } });

    private static Term Exclude(Call first, Call second) => Term.Or(
        from mine in first.Operation.Locks
        from theirs in second.Operation.Locks
        where mine.Name == theirs.Name
        select Exclude(mine, first.Arguments, theirs, second.Arguments));

    private static Term Number(IReadOnlyList<Value> arguments, int? parameter) => ((ScalarValue)arguments[parameter!.Value]).Term;

    private static Term Wrote(State register, Move move) => ((CellState)register).Only.Stamp.Is(move.Writer.Stamp);

    public static Term BothWrite(State mine, Move first, State theirs, Move second) =>
        mine.Policy is LwwPolicy { IsCoordinated: true } ? Wrote(mine, first) & Wrote(theirs, second) : false;

    public static Term OnRows(TableState mine, Move first, TableState theirs, Move second)
    {
        var (a, b) = (mine.Change!, theirs.Change!);
        var members = mine.Rules.Row.Template.Leaves().Select((leaf, position) => (leaf.Policy, Position: position)).ToList();
        State Member(TableState table, Term[] key, int position) => table.Views.Members(key).Leaves().ElementAt(position);
        var onOneRow = mine.Entries.Keys.Any(key =>
            (mine.Rules.IsCoordinated ? (a.Removes(key) & (b.Writes(key) | b.Removes(key))) | (a.Writes(key) & b.Removes(key)) : false)
            | (LocksInserts(mine.Rules) ? a.IsInserted(key) & b.IsInserted(key) : false)
            | Term.Or(members.Where(member => member.Policy is LwwPolicy { IsCoordinated: true }).Select(member =>
                a.Writes(key) & b.Writes(key) & BothWrite(Member(mine, key, member.Position), first, Member(theirs, key, member.Position), second))));
        return onOneRow | Term.Or(members.Where(member => member.Policy is LwwPolicy { IsUnique: true }).Select(member =>
            mine.Entries.Keys.Any(own => theirs.Entries.Keys.Any(other => (Member(mine, own, member.Position), Member(theirs, other, member.Position)) is var (x, y)
                ? a.Writes(own) & b.Writes(other) & Wrote(x, first) & Wrote(y, second) & !Nulls.IsNull(x.Read()) & Value.Equal(x.Read(), y.Read())
                : false))));
    }

    public static Term OnParents(IReadOnlyList<TableState> writing, IReadOnlyList<TableState> deleting) => Term.Or(
        from children in writing
        from link in children.Links
        where link.IsCoordinated && link.Child == children.Rules.Row
        let parents = deleting.Single(table => table.Rules.Row == link.Parent.Row)
        select children.Entries.Keys.Any(key => children.Change!.Writes(key) & link.AnyTarget(children.Views.Members(key), parents.Change!.Removes)));
}
