using System.Numerics;
using Joinery.Analyzer.Models;
using Joinery.Analyzer.Translation;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Replay;

/// <summary>One bound of one [Escrow] member.</summary>
/// <param name="Path">The names of the members that lead to it, with dots between.</param>
/// <param name="Key">Its row's key as C#, or null outside a table.</param>
/// <param name="Direction">The name of the way to the bound.</param>
internal sealed record Bound(string Path, string? Key, string Direction);

/// <summary>Finds the escrow bounds in a record's values.</summary>
internal sealed class Bounds(INamedTypeSymbol root, ValueCode code)
{
    /// <summary>How far a value is from each of its bounds.</summary>
    public Dictionary<Bound, BigInteger> Distances(Value value) => InRecord((RecordValue)value, root, string.Empty, key: null).ToDictionary(found => found.Bound, found => found.Distance);

    private static IEnumerable<(Bound, BigInteger)> OfMember(ISymbol member, BigInteger number, string path, string? key) =>
        from attribute in member.JoineryAttributes()
        where attribute.AttributeClass!.Name == "EscrowAttribute"
        from limit in attribute.NamedArguments
        let bound = ScalarShapes.NumberOf(limit.Value.Value!)
        select limit.Key == "Min" ? (new Bound(path, key, "Down"), number - bound) : (new Bound(path, key, "Up"), bound - number);

    private IEnumerable<(Bound Bound, BigInteger Distance)> InRecord(RecordValue record, ITypeSymbol type, string prefix, string? key) =>
        from part in Members.Of(type, record.Shape)
        let held = part.Member.ValueType()
        let path = prefix + part.Member.Name
        from found in record.Fields[part.Field] switch
        {
            TableValue table => table.Rows().SelectMany(row => InRecord(row, held.Argument(1), path + ".", code.Of(table.KeyValue(row), held.Argument(0)))),
            RecordValue nested when held.IsModel() => InRecord(nested, held, path + ".", key),
            ScalarValue { Shape.Kind: ScalarKind.WholeNumber } scalar => OfMember(part.Member, scalar.Term.Number, path, key),
            _ => [],
        }
        select found;
}
