using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Generator.TableRules;

/// <summary>What the runtime may do with a type's values in place of the user's operators.</summary>
internal static class RuleTypes
{
    private const int MaxNesting = 6;

    private static readonly string[] OrderedStructs = ["Decimal", "Guid", "DateOnly", "TimeOnly", "DateTime", "DateTimeOffset", "TimeSpan"];

    public static bool IsInteger(this ITypeSymbol? type) => type?.SpecialType is >= SpecialType.System_Char and <= SpecialType.System_UInt64;

    /// <summary>Whether its operators are a total order, and that of its default comparer.</summary>
    public static bool IsOrdered(this ITypeSymbol? type) => type.IsInteger() || type?.TypeKind == TypeKind.Enum || OrderedStructs.Any(name => type.IsNamed("System", name));

    /// <summary>Whether <c>==</c> cannot throw, and says what its default equality and hash code do.</summary>
    public static bool IsKey(this ITypeSymbol? type, int depth = 0) => type?.NonNullable() is INamedTypeSymbol plain && depth < MaxNesting
        && (plain.IsOrdered() || plain.SpecialType is SpecialType.System_Boolean or SpecialType.System_String || PartsOf(plain)?.All(part => part.IsKey(depth + 1)) == true);

    /// <summary>Whether a part of a key can be a null that a table's order does not expect.</summary>
    public static bool HasObjectInside(this ITypeSymbol key) =>
        PartsOf((INamedTypeSymbol)key.NonNullable())?.Any(static part => part is { IsReferenceType: true, SpecialType: not SpecialType.System_String } || part.HasObjectInside()) == true;

    /// <summary>Whether a value can be kept from one run to the next.</summary>
    public static bool IsUnchanging(this ITypeSymbol? type) => type?.NonNullable() is INamedTypeSymbol { IsRefLikeType: false } plain
        && (plain.IsTupleType ? plain.TupleElements.All(static element => element.Type.IsUnchanging())
            : plain.IsOrdered() || plain.IsAnyRecord() || plain.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_String
            || (plain.IsValueType && plain.IsReadOnly)
            || (plain.ContainingType is null && plain.ContainingNamespace.ToDisplayString() is "Joinery" or "System.Collections.Immutable"));

    /// <summary>Whether reading the member runs no code of the user's.</summary>
    public static bool IsStorage(this ISymbol? member) => member switch
    {
        IFieldSymbol field => !field.IsStatic,
        IPropertySymbol { IsStatic: false, IsVirtual: false, IsAbstract: false, IsOverride: false, IsIndexer: false, GetMethod: { } getter } property =>
            property.OriginalDefinition.DeclaringSyntaxReferences.IsEmpty ? getter.IsCompilerMade() : property.OriginalDefinition.Syntax<SyntaxNode>().All(IsAutomatic),
        _ => false,
    };

    private static bool IsAutomatic(SyntaxNode declaration) => declaration is ParameterSyntax
        || (declaration is PropertyDeclarationSyntax { AccessorList.Accessors: var accessors } property
            && !property.Modifiers.Any(SyntaxKind.PartialKeyword)
            && accessors.All(static accessor => accessor is { Body: null, ExpressionBody: null }));

    private static bool IsEquality(ISymbol member) =>
        member.Name is nameof(GetHashCode) or WellKnownMemberNames.EqualityOperatorName || member.Name.EndsWith(nameof(Equals), StringComparison.Ordinal);

    private static IEnumerable<ITypeSymbol>? PartsOf(INamedTypeSymbol type) =>
        type.IsTupleType ? type.TupleElements.Select(static element => element.Type)
        : type.IsAnyRecord() && !type.Bases().Any() && type.GetMembers().Where(IsEquality).All(Symbols.IsCompilerMade)
            ? StoredMember.Of(type).Select(static member => member.Type)
        : null;
}
