using System.Globalization;
using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Slicing;

/// <summary>Gives symbols and constants a text that is the same in every compilation of their code.</summary>
/// <param name="isExact">Whether types count with their assembly and nullability, which differ between two builds of the same code.</param>
internal sealed class FactSpeller(bool isExact)
{
    private readonly Dictionary<ISymbol, string> _names = new(SymbolEqualityComparer.IncludeNullability);

    public string Text(object? fact) => fact switch
    {
        null => "",
        string text => "'" + text,
        ISymbol symbol => Name(symbol),
        TypedConstant { Kind: TypedConstantKind.Array, IsNull: false } array => $"[{Join(array.Values.Select(item => Text(item)))}]",
        TypedConstant constant => $"{Text(constant.Type)}={(constant.IsNull ? "" : Text(constant.Value))}",
        float number => "f" + Text(BitConverter.DoubleToInt64Bits(number)),
        double number => "d" + Text(BitConverter.DoubleToInt64Bits(number)),
        decimal number => "m" + Join(decimal.GetBits(number).Select(bits => Text(bits))),
        _ => fact.GetType().Name + Convert.ToString(fact, CultureInfo.InvariantCulture),
    };

    private static string Join(IEnumerable<string> items) => string.Join(",", items);

    private string Name(ISymbol symbol) => _names.TryGetValue(symbol, out var name) ? name
        : _names[symbol] = Spell(symbol) + (isExact && symbol is ITypeSymbol type ? $"?{type.NullableAnnotation}" : "");

    private string Spell(ISymbol symbol) => symbol switch
    {
        INamespaceSymbol { IsGlobalNamespace: true } => isExact ? $"[{symbol.ContainingAssembly?.Name}]" : "",
        INamespaceSymbol => $"{Name(symbol.ContainingNamespace)}.{symbol.Name}",
        IArrayTypeSymbol array => $"{Name(array.ElementType)}[{Text(array.Rank)}]",
        ITypeParameterSymbol parameter => $"{parameter.TypeParameterKind}{Text(parameter.Ordinal)}{parameter.Name}",
        INamedTypeSymbol { IsAnonymousType: false, TypeKind: not TypeKind.Error } type =>
            $"{Name(type.ContainingSymbol)}.{(type.IsExtension ? "" : type.Name)}<{Join(type.TypeArguments.Select(Name))}>"
            + (type.ExtensionParameter is { } receiver ? $"({Name(receiver.Type)})" : "")
            + (isExact && type.IsTupleType ? $"({Join(type.TupleElements.Select(static element => element.Name))})" : ""),
        ITypeSymbol type => $"{type.TypeKind} {type.Code()}",
        _ => $"{Text(symbol.ContainingType)}.{symbol.Name}({Join(symbol.SignatureTypes().Select(Name))})"
            + Join(((symbol as IMethodSymbol)?.Parameters ?? []).Select(static parameter => parameter.RefKind == RefKind.None ? "" : "&")),
    };
}
