using System.Collections.Immutable;
using Joinery.Generator.Importing;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Translation;

/// <summary>Questions about declarations.</summary>
internal static class SymbolFacts
{
    /// <summary>The namespace and name, without type arguments.</summary>
    public static string FullName(this ISymbol symbol) =>
        symbol.ContainingSymbol is null or INamespaceSymbol { IsGlobalNamespace: true } ? symbol.Name : symbol.ContainingSymbol.FullName() + "." + symbol.Name;

    public static string ShortName(this ITypeSymbol type) =>
        type.WithNullableAnnotation(NullableAnnotation.None).ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);

    /// <summary>The member as a message names it.</summary>
    public static string Quoted(this ISymbol member) => member switch
    {
        IMethodSymbol { MethodKind: MethodKind.Constructor, ContainingType: { } type } => $"'new {type.ShortName()}'",
        IMethodSymbol { MethodKind: MethodKind.LocalFunction } or { ContainingType: null } => $"'{member.Name}'",
        IMethodSymbol { AssociatedSymbol: { } property } => property.Quoted(),
        { ContainingType: { IsExtension: true, ContainingType: { } holder } } => $"'{holder.ShortName()}.{member.Name}'",
        _ => $"'{member.ContainingType.ShortName()}.{member.Name}'",
    };

    public static bool Is(this ISymbol? symbol, ISymbol? other) => SymbolEqualityComparer.Default.Equals(symbol, other);

    /// <summary>Whether two types are one at run time, where tuples have no element names.</summary>
    public static bool Is(this ITypeSymbol? type, ITypeSymbol? other) => SymbolEqualityComparer.Default.Equals(type, other) || (type, other) switch
    {
        (INamedTypeSymbol { IsGenericType: true } a, INamedTypeSymbol b) => SymbolEqualityComparer.Default.Equals(a.OriginalDefinition, b.OriginalDefinition)
            && a.ContainingType.Is(b.ContainingType) && a.TypeArguments.Zip(b.TypeArguments, (x, y) => x.Is(y)).All(same => same),
        (IArrayTypeSymbol a, IArrayTypeSymbol b) => a.Rank == b.Rank && a.ElementType.Is(b.ElementType),
        _ => false,
    };

    public static bool IsInRuntime(this ISymbol symbol) =>
        symbol.ContainingNamespace is { Name: "Runtime", ContainingNamespace: { Name: "Joinery", ContainingNamespace.IsGlobalNamespace: true } };

    public static bool IsNullable(this ITypeSymbol type) => type.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

    public static bool IsPair(this ITypeSymbol type) => type is INamedTypeSymbol { Arity: 2 } && type.FullName() == "System.Collections.Generic.KeyValuePair";

    public static ITypeSymbol WithoutNullable(this ITypeSymbol type) => type.IsNullable() ? ((INamedTypeSymbol)type).TypeArguments[0] : type;

    /// <summary>The type of what reading or calling the member gives.</summary>
    public static ITypeSymbol ValueType(this ISymbol member) => member.Import(member switch
    {
        IPropertySymbol property => property.Type,
        IFieldSymbol field => field.Type,
        IMethodSymbol { MethodKind: not MethodKind.Constructor } method => method.ReturnType,
        _ => member.ContainingType,
    });

    public static ImmutableArray<IParameterSymbol> Parameters(this ISymbol member) =>
        (member as IMethodSymbol)?.Parameters ?? (member as IPropertySymbol)?.Parameters ?? [];

    /// <summary>The type of the items that enumerating this type gives.</summary>
    public static ITypeSymbol? ItemType(this ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => array.ElementType,
        INamedTypeSymbol { Name: "Span" or "ReadOnlySpan", TypeArguments: [var item] } => item,
        INamedTypeSymbol named => named.AllInterfaces.Prepend(named)
            .FirstOrDefault(face => face.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T)?.TypeArguments[0],
        _ => null,
    };

    public static bool HasAttribute(this ISymbol symbol, string name) => symbol.GetAttributes().Any(attribute => attribute.AttributeClass?.FullName() == name);

    public static bool IsModel(this ITypeSymbol type) =>
        type.HasAttribute("Joinery.ReplicatedAttribute") || type.HasAttribute("Joinery.ReplicatedRowAttribute") || type.HasAttribute("Joinery.LatticeAttribute");

    /// <summary>The type and its base classes below object, the most derived first.</summary>
    public static IEnumerable<INamedTypeSymbol> AndBases(this INamedTypeSymbol type)
    {
        for (var part = type; part is { SpecialType: not (SpecialType.System_Object or SpecialType.System_ValueType) }; part = part.BaseType is { } parent ? part.Import(parent) : null)
        {
            yield return part;
        }
    }

    /// <summary>Whether the type has a GetHashCode that is written in source, and so may disagree with its Equals.</summary>
    public static bool HasOwnHashCode(this ITypeSymbol type) => type.Declares(nameof(GetHashCode));

    /// <summary>Whether the type's Equals, or the contract that a record's Equals compares, is written in source.</summary>
    public static bool HasOwnEquals(this ITypeSymbol type) => type.Declares("EqualityContract") || type.DeclaresEquals();

    private static bool Declares(this ITypeSymbol type, string name) => type is INamedTypeSymbol named
        && named.AndBases().SelectMany(part => part.GetMembers(name)).Any(member => member is { IsImplicitlyDeclared: false, DeclaringSyntaxReferences.IsEmpty: false });

    private static bool DeclaresEquals(this ITypeSymbol type) => type is INamedTypeSymbol named && named.AndBases().SelectMany(part => part.GetMembers()).OfType<IMethodSymbol>().Any(method =>
        method is { IsImplicitlyDeclared: false, IsStatic: false, DeclaringSyntaxReferences.IsEmpty: false, Parameters: [var other] }
        && (method.Name == nameof(Equals) || method.ExplicitInterfaceImplementations.Any(face => face.Name == nameof(Equals)))
        && (other.Type.SpecialType == SpecialType.System_Object || other.Type.Is(method.ContainingType)));
}
