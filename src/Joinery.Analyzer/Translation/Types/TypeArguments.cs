using System.Collections.Immutable;
using Joinery.Generator.Importing;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Translation;

/// <summary>What the type parameters of a running generic method stand for.</summary>
internal sealed class TypeArguments(Compilation compilation, ImmutableDictionary<ISymbol, ITypeSymbol> given)
{
    public static TypeArguments None(Compilation compilation) => new(compilation, ImmutableDictionary.Create<ISymbol, ITypeSymbol>(SymbolEqualityComparer.Default));

    /// <summary>The arguments inside a member that is called from here.</summary>
    public TypeArguments Inside(ISymbol member)
    {
        var inner = given;
        for (var part = member; part is not (null or INamespaceSymbol); part = part.ContainingSymbol)
        {
            var (parameters, arguments) = part switch
            {
                IMethodSymbol method => ((method.OriginalDefinition.PartialImplementationPart ?? method.OriginalDefinition).TypeParameters, method.TypeArguments),
                INamedTypeSymbol type => (type.OriginalDefinition.TypeParameters, type.TypeArguments),
                _ => ([], []),
            };
            for (var i = 0; i < parameters.Length; i++)
            {
                inner = inner.SetItem(parameters[i], Resolve(arguments[i]));
            }
        }

        return ReferenceEquals(inner, given) ? this : new(compilation, inner);
    }

    /// <summary>The type with its type parameters filled in, and as libraries export it.</summary>
    public ITypeSymbol Resolve(ITypeSymbol type) => Substitute(compilation.Import(type));

    private ITypeSymbol Substitute(ITypeSymbol type) => type switch
    {
        _ when given.IsEmpty => type,
        ITypeParameterSymbol when given.TryGetValue(type, out var argument) =>
            type.NullableAnnotation == NullableAnnotation.Annotated && argument.IsReferenceType ? argument.WithNullableAnnotation(NullableAnnotation.Annotated) : argument,
        IArrayTypeSymbol array => compilation.CreateArrayTypeSymbol(Resolve(array.ElementType), array.Rank),
        INamedTypeSymbol { IsGenericType: true, IsAnonymousType: false, TypeKind: not TypeKind.Error } named => Construct(named).WithNullableAnnotation(type.NullableAnnotation),
        _ => type,
    };

    private INamedTypeSymbol Construct(INamedTypeSymbol type)
    {
        var definition = type.ContainingType is { IsGenericType: true } outer ? Construct(outer).GetTypeMembers(type.Name, type.Arity)[0] : type.OriginalDefinition;
        ImmutableArray<ITypeSymbol> arguments = [.. type.TypeArguments.Select(Resolve)];
        return type.Arity == 0 ? definition : definition.Construct(arguments, [.. arguments.Select(argument => argument.NullableAnnotation)]);
    }
}
