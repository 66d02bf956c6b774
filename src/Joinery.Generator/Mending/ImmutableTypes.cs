using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Mending;

/// <summary>Finds the immutable collection that stands for a mutable one.</summary>
internal sealed class ImmutableTypes(Compilation compilation)
{
    public const string Set = "System.Collections.Immutable.ImmutableHashSet`1";

    private const string Array = "System.Collections.Immutable.ImmutableArray`1";
    private const string List = "System.Collections.Immutable.ImmutableList`1";
    private const string Dictionary = "System.Collections.Immutable.ImmutableDictionary`2";

    /// <summary>The type of the items of a collection other than a string or a dictionary.</summary>
    public static ITypeSymbol? ItemOf(ITypeSymbol type) =>
        type.IsImmutable("ImmutableArray`1") || type.IsImmutable("ImmutableList`1") || type.IsImmutable("ImmutableHashSet`1") ? type.Argument(0) : null;

    /// <summary>The type with each collection in it replaced, at any depth.</summary>
    public ITypeSymbol Of(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol { IsSZArray: true } array => KeepingNull(type, Construct(Array, Of(array.ElementType))),
        INamedTypeSymbol named when Counterpart(named) is { } name => KeepingNull(type, Construct(name, [.. named.TypeArguments.Select(Of)])),
        INamedTypeSymbol { IsTupleType: true } tuple when tuple.TupleElements.Any(item => Changes(item.Type)) => compilation.CreateTupleTypeSymbol(
            [.. tuple.TupleElements.Select(item => Of(item.Type))],
            [.. tuple.TupleElements.Select(static item => item.IsExplicitlyNamedTupleElement ? item.Name : null)],
            elementNullableAnnotations: [.. tuple.TupleElements.Select(static item => item.NullableAnnotation)]),
        INamedTypeSymbol named when named.TypeArguments.Any(Changes) =>
            named.ConstructedFrom.Construct([.. named.TypeArguments.Select(Of)]).WithNullableAnnotation(type.NullableAnnotation),
        _ => type,
    };

    public ITypeSymbol? Construct(string name, params ITypeSymbol[] arguments) => compilation.GetTypeByMetadataName(name)?.Construct(arguments);

    private static string? Counterpart(INamedTypeSymbol type) =>
        type.ContainingNamespace?.ToDisplayString().StartsWith("System.Collections.", StringComparison.Ordinal) != true ? null : type.MetadataName switch
        {
            "List`1" or "IList`1" or "IReadOnlyList`1" or "ICollection`1" or "IReadOnlyCollection`1" or "IEnumerable`1" or "IImmutableList`1"
                or "Collection`1" or "ReadOnlyCollection`1" or "ObservableCollection`1" or "LinkedList`1" => List,
            "HashSet`1" or "ISet`1" or "IReadOnlySet`1" or "IImmutableSet`1" or "FrozenSet`1" or "SortedSet`1" => Set,
            "Dictionary`2" or "IDictionary`2" or "IReadOnlyDictionary`2" or "IImmutableDictionary`2" or "ReadOnlyDictionary`2"
                or "ConcurrentDictionary`2" or "FrozenDictionary`2" or "SortedDictionary`2" => Dictionary,
            _ => null,
        };

    private bool Changes(ITypeSymbol type) => !Of(type).Is(type);

    private ITypeSymbol KeepingNull(ITypeSymbol old, ITypeSymbol? made) =>
        made is null ? old
        : !old.IsNullable() ? made
        : made.IsValueType ? compilation.GetSpecialType(SpecialType.System_Nullable_T).Construct(made)
        : made.WithNullableAnnotation(NullableAnnotation.Annotated);
}
