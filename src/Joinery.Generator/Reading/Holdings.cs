using Joinery.Generator.Model;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Reading;

/// <summary>Questions about what a record holds at any depth. They are safe to ask of faulty and cyclic records.</summary>
internal static class Holdings
{
    /// <summary>The record and those nested in it.</summary>
    public static IReadOnlyList<INamedTypeSymbol> Nested(INamedTypeSymbol record) =>
        Reach(record, static type => StoredMember.NestedIn(type).Select(static nested => nested.Record));

    public static bool HasTable(INamedTypeSymbol record) =>
        Nested(record).SelectMany(StoredMember.Of).Any(static member => !member.IsLocal && member.Type.IsTable());

    /// <summary>A [NotReplicated] member of the record, of its nested records or of its rows.</summary>
    public static StoredMember? FirstLocal(INamedTypeSymbol record) =>
        Reach(record, RecordsAndRows).SelectMany(StoredMember.Of).FirstOrDefault(static member => member.IsLocal);

    public static IEnumerable<ITypeSymbol> KeyParts(INamedTypeSymbol row) =>
        StoredMember.Of(row).Where(static member => member.AttributeOf(Policy.Key) is not null).Select(static member => member.Type);

    /// <summary>The type of a row's key: a tuple if it has several parts, and null if it has none.</summary>
    public static ITypeSymbol? KeyType(INamedTypeSymbol row, Compilation compilation)
    {
        var parts = KeyParts(row).ToList();
        return parts.Count > 1 ? compilation.CreateTupleTypeSymbol([.. parts]) : parts.FirstOrDefault();
    }

    public static IReadOnlyList<INamedTypeSymbol> Reach(
        INamedTypeSymbol start, Func<INamedTypeSymbol, IEnumerable<INamedTypeSymbol>> next)
    {
        var seen = new HashSet<INamedTypeSymbol>(SymbolEqualityComparer.Default) { start };
        var found = new List<INamedTypeSymbol> { start };
        for (var index = 0; index < found.Count; index++)
        {
            found.AddRange(next(found[index]).Where(seen.Add));
        }

        return found;
    }

    /// <summary>The nested record that a member is, or the row type of the table that it is.</summary>
    public static INamedTypeSymbol? RecordOrRow(StoredMember member) =>
        (member.Type.IsTable() ? member.Type.Argument(1) : member.Type) is var held && held.Role() is TypeRole.Replicated or TypeRole.Row
            ? (INamedTypeSymbol)held.OriginalDefinition
            : null;

    private static IEnumerable<INamedTypeSymbol> RecordsAndRows(INamedTypeSymbol record) =>
        StoredMember.Of(record).Select(RecordOrRow).OfType<INamedTypeSymbol>();
}
