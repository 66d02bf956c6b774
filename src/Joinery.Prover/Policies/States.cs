using Joinery.Prover.Tables;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Policies;

/// <summary>A record's state is a tree of records with a <see cref="State"/> at each leaf.</summary>
internal static class States
{
    public static IEnumerable<State> Leaves(this Value state) =>
        state is RecordValue record ? record.Fields.SelectMany(Leaves) : [(State)state];

    /// <summary>The leaves, with those of a row type in place of each table.</summary>
    public static IEnumerable<State> AllLeaves(this Value state) => state.Leaves().SelectMany(leaf => leaf is TableState table ? table.Rules.Row.Template.Leaves() : [leaf]);

    /// <summary>The tables of each record, among which its foreign keys run.</summary>
    public static IEnumerable<IReadOnlyList<TableState>> TableGroups(this RecordValue state) =>
        state.Fields.OfType<RecordValue>().SelectMany(TableGroups).Prepend([.. state.Fields.OfType<TableState>()]);

    /// <summary>The leaves' field names from the root, joined by dots.</summary>
    public static IEnumerable<string> Paths(this RecordValue state) => state.Fields.SelectMany((field, i) =>
        field is RecordValue nested ? nested.Paths().Select(path => $"{state.Shape.Fields[i].Name}.{path}") : [state.Shape.Fields[i].Name]);

    public static Term All(this Value state, Func<State, Term> predicate) => Term.And(state.Leaves().Select(predicate));

    public static Term All(this Value state, Value other, Func<State, State, Term> predicate) => Term.And(state.Leaves().Zip(other.Leaves(), predicate));

    public static RecordValue Map(this RecordValue state, Func<State, int, State> replace)
    {
        var position = 0;
        return Visit(state);

        RecordValue Visit(RecordValue record) =>
            new(record.Shape, [.. record.Fields.Select(field => field is RecordValue nested ? Visit(nested) : (Value)replace((State)field, position++))]);
    }

    /// <summary>Any state with the policies and foreign keys of the template.</summary>
    public static RecordValue Arbitrary(this RecordValue template, Theory theory, Unknowns own, Unknowns shared)
    {
        Value[] fields = [.. template.Fields.Select((field, i) => (field, template.Shape.Fields[i].Name) switch
        {
            (RecordValue nested, var name) => (Value)nested.Arbitrary(theory, own[name], shared[name]),
            (_, var name) => ((State)field).Arbitrary(theory, own[name], shared[name]),
        })];
        return Linked(template, fields);
    }

    /// <summary>The merge with a commit's state, given that this state is at or above its origin and lacks that commit.</summary>
    public static RecordValue Advance(this RecordValue rest, RecordValue origin, RecordValue committed) => Linked(rest, [.. rest.Fields.Select((field, i) => field is RecordValue nested
        ? nested.Advance((RecordValue)origin.Fields[i], (RecordValue)committed.Fields[i])
        : (Value)((State)field).Advance((State)origin.Fields[i], (State)committed.Fields[i]))]);

    /// <summary>The merge with two concurrent commits, given the merges with each.</summary>
    public static RecordValue AdvanceBoth(RecordValue withFirst, RecordValue withSecond, (Value Before, Value After) first, (Value Before, Value After) second) =>
        Linked(withFirst, [.. withFirst.Fields.Select((field, i) =>
        {
            (Value Before, Value After) At((Value Before, Value After) commit) => (((RecordValue)commit.Before).Fields[i], ((RecordValue)commit.After).Fields[i]);
            var (one, other) = (At(first), At(second));
            return field is RecordValue nested ? AdvanceBoth(nested, (RecordValue)withSecond.Fields[i], one, other)
                : other.Before == other.After ? field
                : (Value)((State)withSecond.Fields[i]).Advance((State)one.Before, (State)one.After).Beside((State)field, (State)other.After);
        })]);

    private static RecordValue Linked(RecordValue like, Value[] fields)
    {
        var keys = like.Fields.OfType<TableState>().Select(table => table.Links).FirstOrDefault(links => links.Count > 0);
        if (keys is null)
        {
            return new(like.Shape, fields);
        }

        var linked = new LinkedTables(keys, fields.OfType<TableState>());
        var isUnchanged = like.Fields.Zip(fields, (old, now) => old is not TableState { Links.Count: > 0 } table || table.Entries == ((TableState)now).Entries).All(same => same);
        var settled = isUnchanged ? new(keys, like.Fields.OfType<TableState>()) : (LinkedTables)linked.Settle(writer: null).Value;
        return new(like.Shape, [.. fields.Select(field => field is TableState table ? settled.Settled(table) : field)]);
    }
}
