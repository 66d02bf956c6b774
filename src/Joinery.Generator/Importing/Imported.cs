using System.Collections.Immutable;
using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Importing;

/// <summary>
/// Swaps a library's symbols for those of its export, which have syntax, private members and bodies. The user's code is
/// still bound to the real library, so whatever reads it imports each symbol that it meets.
/// </summary>
public static class Imported
{
    /// <summary>The symbol with all that is exported of it swapped, its type arguments too.</summary>
    public static T Import<T>(this Compilation user, T symbol)
        where T : class, ISymbol => Libraries.Of(user) is { IsEmpty: false } libraries ? (T)new Swap(libraries, user).Of(symbol) : symbol;

    /// <summary>Imports a symbol that a declaration names.</summary>
    public static T Import<T>(this ISymbol declaration, T named)
        where T : class, ISymbol => declaration.ContainingAssembly is ISourceAssemblySymbol source ? source.Compilation.Import(named) : named;

    /// <summary>Whether the symbol has source that can be read: the compilation's own, or an export's.</summary>
    public static bool HasSourceOf(this Compilation user, ISymbol symbol) =>
        symbol.ContainingAssembly.Is(user.Assembly) || Library.Declaring(user.Import(symbol.OriginalDefinition)) is not null;

    private readonly struct Swap(Libraries libraries, Compilation user)
    {
        public ISymbol Of(ISymbol symbol) => symbol switch
        {
            ITypeSymbol type => Type(type),
            IMethodSymbol or IPropertySymbol or IFieldSymbol when Declaration(symbol) is { } member => Member(symbol, member),
            _ => symbol,
        };

        private static bool Same(ImmutableArray<ITypeSymbol> left, ImmutableArray<ITypeSymbol> right) => Enumerable.SequenceEqual<ISymbol>(left, right, SymbolEqualityComparer.Default);

        private static ImmutableArray<NullableAnnotation> Annotations(ImmutableArray<ITypeSymbol> types) => [.. types.Select(static type => type.NullableAnnotation)];

        private ISymbol? Declaration(ISymbol symbol) => libraries.Find(symbol.ContainingAssembly)?.DeclarationOf(symbol.OriginalDefinition);

        private INamedTypeSymbol Original(INamedTypeSymbol definition) =>
            definition.ContainingAssembly is { } assembly && libraries.Original(assembly) is var original && !original.Is(assembly)
                ? original.GetTypeByMetadataName(TypeReader.Header(definition).MetadataName) ?? definition
                : definition;

        private ImmutableArray<ITypeSymbol> Types(IEnumerable<ITypeSymbol> types) => [.. types.Select(Type)];

        private ITypeSymbol Type(ITypeSymbol type) => type switch
        {
            IArrayTypeSymbol array when Type(array.ElementType) is var element && !element.Is(array.ElementType) =>
                user.CreateArrayTypeSymbol(element, array.Rank, element.NullableAnnotation).WithNullableAnnotation(type.NullableAnnotation),
            INamedTypeSymbol { IsTupleType: true, TupleElements: { Length: > 1 } elements } => Tuple(elements) ?? type,
            INamedTypeSymbol { TypeKind: not TypeKind.Error, IsAnonymousType: false, IsUnboundGenericType: false, IsExtension: false } named =>
                Constructed(named, Declaration(named) as INamedTypeSymbol ?? Original(named.OriginalDefinition)),
            _ => type,
        };

        private INamedTypeSymbol? Tuple(ImmutableArray<IFieldSymbol> elements)
        {
            ImmutableArray<ITypeSymbol> given = [.. elements.Select(static element => element.Type)];
            var types = Types(given);
            return Same(types, given) ? null
                : user.CreateTupleTypeSymbol(types, [.. elements.Select(static element => element.IsExplicitlyNamedTupleElement ? element.Name : null)], default, Annotations(types));
        }

        private INamedTypeSymbol Constructed(INamedTypeSymbol type, INamedTypeSymbol definition)
        {
            var outer = type.ContainingType is { IsGenericType: true } generic ? (INamedTypeSymbol)Type(generic) : null;
            var arguments = Types(type.TypeArguments);
            if (definition.Is(type.OriginalDefinition) && Same(arguments, type.TypeArguments) && (outer is null || outer.Is(type.ContainingType)))
            {
                return type;
            }

            // A type that is not exported cannot be put inside one that is.
            var open = outer is null ? definition : outer.GetTypeMembers().FirstOrDefault(inner => inner.OriginalDefinition.Is(definition));
            var swapped = type.IsDefinition ? definition : type.Arity == 0 ? open : open?.Construct(arguments, Annotations(arguments));
            return swapped is { IsExtension: false } ? (INamedTypeSymbol)swapped.WithNullableAnnotation(type.NullableAnnotation) : swapped ?? type;
        }

        private ISymbol Member(ISymbol used, ISymbol definition)
        {
            var member = Constructed(used.ContainingType, definition.ContainingType).GetMembers(definition.Name).FirstOrDefault(candidate => candidate.OriginalDefinition.Is(definition));
            return (member, used) switch
            {
                (null, _) or (_, IMethodSymbol { ReducedFrom: not null }) => used,
                (IMethodSymbol method, IMethodSymbol { IsGenericMethod: true } call) when !call.Is(call.ConstructedFrom) && Types(call.TypeArguments) is var arguments =>
                    method.Construct(arguments, Annotations(arguments)),
                _ => member,
            };
        }
    }
}
