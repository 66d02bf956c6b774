using Joinery.Analyzer.Models;
using Joinery.Analyzer.Translation;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Repairs;

/// <summary>A replicated member of a record, of a record nested in it, or of a row.</summary>
/// <param name="Symbol">The member.</param>
/// <param name="Holder">The table or nested record that it is in, or null.</param>
internal sealed record Member(ISymbol Symbol, Member? Holder)
{
    public string Path => Holder is null ? Symbol.Name : $"{Holder.Path}.{Symbol.Name}";

    /// <summary>The member of the outermost record that holds this one.</summary>
    public Member Top => Holder?.Top ?? this;

    /// <summary>What a message calls it.</summary>
    public string Name => Holder is null ? Symbol.Name : $"{Symbol.ContainingType.Name}.{Symbol.Name}";

    public ITypeSymbol Type => Symbol.ValueType();

    /// <summary>The attribute that says how it merges.</summary>
    public AttributeData? Attribute => Symbol.JoineryAttributes().OrderBy(attribute => attribute.AttributeClass!.Name == "PrimaryKeyAttribute")
        .FirstOrDefault(attribute => attribute.AttributeClass!.Name != "UniqueAttribute");

    public string? Policy => Attribute?.AttributeClass!.Name.Replace(nameof(Attribute), string.Empty);

    public string? Group => Named("Group") as string;

    public bool IsUnique => Symbol.JoineryAttributes().Any(attribute => attribute.AttributeClass!.Name == "UniqueAttribute");

    /// <summary>The row type, if the member is a table.</summary>
    public INamedTypeSymbol? Row => Type is INamedTypeSymbol { TypeArguments: [_, INamedTypeSymbol row] } table && table.FullName() == "Joinery.Table" ? row : null;

    /// <summary>All members, each before those that it holds.</summary>
    public static IEnumerable<Member> Of(INamedTypeSymbol record, Member? holder = null) =>
        from symbol in record.StoredMembers()
        where !symbol.IsLocal()
        let member = new Member(symbol, holder)
        let held = member.Row ?? (member.Type.HasAttribute("Joinery.ReplicatedAttribute") ? (INamedTypeSymbol)member.Type : null)
        from found in (held is null ? [] : Of(held, member)).Prepend(member)
        select found;

    public object? Named(string argument) => Attribute?.NamedArguments.FirstOrDefault(named => named.Key == argument).Value.Value;
}
