using Joinery.Prover.Tables;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Policies;

/// <summary>A record's state is a tree of records with a <see cref="State"/> at each leaf.</summary>
internal static class States
{
    public static IEnumerable<State> Leaves(this Value state) =>
        state is RecordValue record ? record.Fields.SelectMany(Leaves) : [(State)state];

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
        var keys = template.Fields.OfType<TableState>().Select(table => table.Links).FirstOrDefault(links => links.Count > 0);
        var linked = keys is null ? null : new LinkedTables(keys, [.. fields.OfType<TableState>()]).Settle(writer: null).Value as LinkedTables;
        return new(template.Shape, [.. fields.Select(field => field is TableState table ? linked?.Settled(table) ?? table : field)]);
    }
}
