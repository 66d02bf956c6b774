using Joinery.Analyzer.Translation;
using Joinery.Prover.Search;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Replay;

/// <summary>Pairs the parts of the prover's values with their symbols.</summary>
internal static class Members
{
    public static IEnumerable<(ISymbol Member, int Field)> Of(ITypeSymbol type, RecordShape shape) => type.WithoutNullable() is INamedTypeSymbol { IsTupleType: true } tuple
        ? tuple.TupleElements.Select((element, i) => ((ISymbol)element, i))
        : ((INamedTypeSymbol)type.WithoutNullable()).StoredMembers().Where(member => !member.IsLocal()).Select(member => (member, shape.IndexOf(member.Name)));

    public static ITypeSymbol Argument(this ITypeSymbol type, int position) => ((INamedTypeSymbol)type.WithoutNullable()).TypeArguments[position];

    public static IEnumerable<RecordValue> Rows(this TableValue table) => Spelling.ItemsOf(table).Cast<RecordValue>();

    /// <summary>A row's key, with the same forms as in the row.</summary>
    public static Value KeyValue(this TableValue table, RecordValue row) => table.Shape.KeyFields is [var only]
        ? row.Fields[only]
        : new RecordValue((RecordShape)table.Shape.Key, [.. table.Shape.KeyFields.Select(field => row.Fields[field])]);
}
