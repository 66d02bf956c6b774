using Joinery.Analyzer.Translation;
using Joinery.Prover.Model;
using Joinery.Prover.Tables;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Models;

/// <summary>Finds the tables whose rows are marked SafeDelete, from the attributes and at any depth.</summary>
internal static class SafeDeletionReader
{
    /// <summary>The commit that a record's operations do not contain, if it has such a table.</summary>
    public static IEnumerable<OperationModel> Operations(INamedTypeSymbol type, ShapeReader shapes, Translator translator) =>
        Tables(type, shapes).ToList() is [var first, ..] tables
            ? [SafeDeletion.Operation([.. tables.Select(found => found.Table)], [.. new RuleReader(shapes, translator).Invariants(type)], new RuleSite(first.Place, first.Place))]
            : [];

    private static IEnumerable<(Location Place, DeletableTable Table)> Tables(INamedTypeSymbol type, ShapeReader shapes) =>
        from member in type.StoredMembers()
        where !member.IsLocal()
        from inner in (member.ValueType(), shapes.OfMember(member)) switch
        {
            (INamedTypeSymbol { TypeArguments: [_, var row] }, var shape) when IsMarked(row) && Present(shape) is TableShape table => [new DeletableTable("", [], table)],
            (INamedTypeSymbol nested, _) when nested.HasAttribute("Joinery.ReplicatedAttribute") => Tables(nested, shapes).Select(found => found.Table),
            _ => Enumerable.Empty<DeletableTable>(),
        }
        let position = ((RecordShape)shapes.OfPresent(type)).IndexOf(member.Name)
        select (member.Locations.FirstOrDefault() ?? Location.None, inner with { Name = inner.Name.Length == 0 ? member.Name : $"{member.Name}.{inner.Name}", Path = [position, .. inner.Path] });

    private static Shape Present(Shape shape) => (shape as OptionalShape)?.Inner ?? shape;

    private static bool IsMarked(ITypeSymbol row) => row.GetAttributes().Any(attribute =>
        attribute.AttributeClass?.FullName() == "Joinery.ReplicatedRowAttribute" && attribute.NamedArguments.Any(argument => argument is { Key: "SafeDelete", Value.Value: true }));
}
