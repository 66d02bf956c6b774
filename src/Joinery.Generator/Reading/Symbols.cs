using Joinery.Generator.Importing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Generator.Reading;

internal static class Symbols
{
    private static readonly SymbolDisplayFormat CodeFormat = SymbolDisplayFormat.FullyQualifiedFormat
        .AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    public static bool Is(this ISymbol? symbol, ISymbol? other) => SymbolEqualityComparer.Default.Equals(symbol, other);

    public static bool IsNamed(this ITypeSymbol? type, string space, string metadataName) =>
        type is INamedTypeSymbol { ContainingType: null, TypeKind: not TypeKind.Error }
        && type.MetadataName == metadataName
        && IsSpelt(type.ContainingNamespace, space, space.Length);

    /// <summary>The type as generated code names it.</summary>
    public static string Code(this ITypeSymbol type) => type.ToDisplayString(CodeFormat);

    /// <summary>The type as a message names it.</summary>
    public static string Display(this ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);

    /// <summary>A reference type may be null only if it says so, also where nullable annotations are off.</summary>
    public static bool IsNullable(this ITypeSymbol type) => type.IsValueType
        ? type.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T
        : type.NullableAnnotation == NullableAnnotation.Annotated;

    public static ITypeSymbol NonNullable(this ITypeSymbol type) => type.IsValueType && type.IsNullable()
        ? ((INamedTypeSymbol)type).TypeArguments[0]
        : type.WithNullableAnnotation(NullableAnnotation.NotAnnotated);

    public static ITypeSymbol? UnresolvedPart(this ITypeSymbol type) => type switch
    {
        IErrorTypeSymbol => type,
        IArrayTypeSymbol array => array.ElementType.UnresolvedPart(),
        INamedTypeSymbol named => named.TypeArguments.Select(UnresolvedPart).FirstOrDefault(static part => part is not null),
        _ => null,
    };

    /// <summary>The type and its containing types, innermost first.</summary>
    public static IEnumerable<INamedTypeSymbol> SelfAndContainers(this INamedTypeSymbol type)
    {
        for (var current = type; current is not null; current = current.ContainingType)
        {
            yield return current;
        }
    }

    /// <summary>The base types that a user wrote, nearest first.</summary>
    public static IEnumerable<INamedTypeSymbol> Bases(this INamedTypeSymbol type)
    {
        while (type.BaseType is { SpecialType: SpecialType.None } parent)
        {
            yield return type = type.Import(parent);
        }
    }

    public static IEnumerable<TSyntax> Syntax<TSyntax>(this ISymbol symbol) =>
        symbol.DeclaringSyntaxReferences.Select(static reference => reference.GetSyntax()).OfType<TSyntax>();

    public static Location Place(this ISymbol symbol) => symbol.Locations.FirstOrDefault() ?? Location.None;

    public static Location Place(this AttributeData attribute) =>
        attribute.ApplicationSyntaxReference?.GetSyntax().GetLocation() ?? Location.None;

    /// <summary>Whether code outside its type can use the member.</summary>
    public static bool IsReachable(this ISymbol member) =>
        member.DeclaredAccessibility is Accessibility.Public or Accessibility.Internal or Accessibility.ProtectedOrInternal;

    public static bool HasAttribute(this ISymbol symbol, string space, string name) =>
        symbol.GetAttributes().Any(attribute => attribute.AttributeClass.IsNamed(space, name));

    public static bool HasOverloadPriority(this ISymbol symbol) =>
        symbol.HasAttribute("System.Runtime.CompilerServices", "OverloadResolutionPriorityAttribute");

    /// <summary>Whether the compiler wrote the member, in this assembly or in another.</summary>
    public static bool IsCompilerMade(this ISymbol symbol) =>
        symbol.IsImplicitlyDeclared || symbol.HasAttribute("System.Runtime.CompilerServices", "CompilerGeneratedAttribute");

    public static IMethodSymbol? PrimaryConstructor(this INamedTypeSymbol type) =>
        type.InstanceConstructors.FirstOrDefault(static constructor => constructor.Syntax<TypeDeclarationSyntax>().Any());

    /// <summary>A record struct from another assembly shows only by its compiler-made equality operator.</summary>
    public static bool IsAnyRecord(this INamedTypeSymbol type) =>
        type.IsRecord || (type.IsValueType && type.GetMembers(WellKnownMemberNames.EqualityOperatorName).Any(IsCompilerMade));

    public static bool IsTable(this ITypeSymbol type) => type.IsNamed("Joinery", "Table`2");

    public static bool IsImmutable(this ITypeSymbol type, string metadataName) =>
        type.IsNamed("System.Collections.Immutable", metadataName);

    public static ITypeSymbol Argument(this ITypeSymbol type, int index) => ((INamedTypeSymbol)type).TypeArguments[index];

    // Whether the start of the text is the namespace's full name. Printing the name costs far more, and every attribute is tested often.
    private static bool IsSpelt(INamespaceSymbol? space, string text, int length) =>
        space is { IsGlobalNamespace: false, Name: var name } && length - name.Length is >= 0 and var start
        && string.CompareOrdinal(text, start, name, 0, name.Length) == 0
        && (start == 0 ? space.ContainingNamespace.IsGlobalNamespace : text[start - 1] == '.' && IsSpelt(space.ContainingNamespace, text, start - 1));
}
