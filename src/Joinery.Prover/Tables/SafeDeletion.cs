using Joinery.Prover.Model;
using Joinery.Prover.Terms;
using Joinery.Prover.Values;

namespace Joinery.Prover.Tables;

/// <summary>A table whose rows a replica can ask to delete.</summary>
/// <param name="Name">The members that lead to it from the record.</param>
/// <param name="Path">Their positions.</param>
/// <param name="Shape">Its type.</param>
public sealed record DeletableTable(string Name, IReadOnlyList<int> Path, TableShape Shape);

/// <summary>
/// The commit that ends a safe deletion, as an operation. It takes no lock here and may come at any time, so no proof
/// rests on the protocol that leads up to it.
/// </summary>
public static class SafeDeletion
{
    /// <summary>Deletes any set of rows at once. The rules, among which are the foreign keys, must hold with nothing else deleted.</summary>
    public static OperationModel Operation(IReadOnlyList<DeletableTable> tables, IReadOnlyList<Rule> rules, object? site)
    {
        var body = new FunctionValue(arguments =>
        {
            var rest = tables.Select((table, i) => (table.Path, Keys: (SetValue)arguments[i + 1])).Aggregate(arguments[0], (value, asked) => Without(value, asked.Path, asked.Keys));
            return new(rest, !Term.And(rules.Select(rule => rule.Holds(rest))));
        });
        return new("RequestDeletion", site, [.. tables.Select(table => new Field(table.Name, new SetShape(table.Shape.Key)))], body, []) { IsImplicit = true };
    }

    private static Value Without(Value value, IEnumerable<int> path, SetValue keys) => value switch
    {
        OptionalValue optional => new OptionalValue(optional.HasValue, Without(optional.Inner, path, keys)),
        TableValue table => new TableValue(
            table.Shape,
            table.Domain,
            Memo.Of(key => table.Has(key) & !keys.Has(key)),
            table.At,
            key => table.WasDeleted(key) | (table.Has(key) & keys.Has(key)),
            table.Source),
        _ => ((RecordValue)value).With(path.First(), Without(((RecordValue)value).Fields[path.First()], path.Skip(1), keys)),
    };
}
