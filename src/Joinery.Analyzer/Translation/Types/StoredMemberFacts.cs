using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Analyzer.Translation;

/// <summary>Questions about what a type's instances hold.</summary>
internal static class StoredMemberFacts
{
    /// <summary>Instance fields and the properties that have one behind them, in order of declaration, inherited ones first.</summary>
    public static IEnumerable<ISymbol> StoredMembers(this INamedTypeSymbol type) =>
        type.IsTupleType ? type.TupleElements : type.AndBases().Reverse().SelectMany(part => part.OwnStoredMembers(isStatic: false));

    public static IEnumerable<ISymbol> OwnStoredMembers(this INamedTypeSymbol type, bool isStatic) =>
        type.GetMembers().OfType<IFieldSymbol>().Where(field => field.IsStatic == isStatic && !field.IsConst).Select(field => field.AssociatedSymbol ?? field);

    public static IEnumerable<IParameterSymbol> PrimaryParameters(this INamedTypeSymbol type) => type.InstanceConstructors
        .Where(constructor => constructor.DeclaringSyntaxReferences.Any(reference => reference.GetSyntax() is TypeDeclarationSyntax))
        .SelectMany(constructor => constructor.Parameters);

    /// <summary>A primary constructor's parameter that is named outside the initializers is kept in a field that no symbol shows.</summary>
    public static bool MayCaptureParameters(this INamedTypeSymbol type) => !type.IsRecord && type.PrimaryParameters().Any(parameter => type.DeclaringSyntaxReferences
        .SelectMany(reference => reference.GetSyntax().DescendantNodes(node => node is not (BaseFieldDeclarationSyntax or EqualsValueClauseSyntax { Parent: PropertyDeclarationSyntax })))
        .Any(node => node is IdentifierNameSyntax name && name.Identifier.ValueText == parameter.Name));

    /// <summary>Whether the attribute is on the member, or on the field behind it.</summary>
    public static bool StorageHasAttribute(this ISymbol member, string attribute) => member.HasAttribute(attribute)
        || member.ContainingType.GetMembers().OfType<IFieldSymbol>().Any(field => field.AssociatedSymbol.Is(member) && field.HasAttribute(attribute));

    public static bool IsKey(this ISymbol member) =>
        member.IsMarked("Joinery.PrimaryKeyAttribute") || member.IsMarked("System.ComponentModel.DataAnnotations.KeyAttribute");

    /// <summary>Whether the member stays on its replica, so that the prover holds no value for it.</summary>
    public static bool IsLocal(this ISymbol member) => member.IsMarked("Joinery.NotReplicatedAttribute");

    public static bool HasLocalMembers(this ITypeSymbol type) => type is INamedTypeSymbol named && named.StoredMembers().Any(IsLocal);

    /// <summary>Whether the type, or any type that its instances hold, passes the test.</summary>
    public static bool Reaches(this ITypeSymbol type, Func<ITypeSymbol, bool> test) => Closure([type]).Any(test);

    /// <summary>The type, and each type that its instances hold.</summary>
    public static IEnumerable<ITypeSymbol> AndHeld(this ITypeSymbol type) => Closure([type]);

    public static bool IsRecursive(this INamedTypeSymbol type) => Closure(Held(type.OriginalDefinition)).Any(part => part.OriginalDefinition.Is(type.OriginalDefinition));

    private static bool IsMarked(this ISymbol member, string attribute) => member.StorageHasAttribute(attribute)
        || (member.ContainingType is { IsRecord: true } record && record.InstanceConstructors
            .SelectMany(constructor => constructor.Parameters.Where(parameter => parameter.Name == member.Name && parameter.HasAttribute(attribute)))
            .Any());

    // Members are followed on definitions and arguments apart, which ends even where a generic type expands without end.
    private static IEnumerable<ITypeSymbol> Closure(IEnumerable<ITypeSymbol> start)
    {
        var seen = new HashSet<ITypeSymbol>(SymbolEqualityComparer.Default);
        var pending = new Stack<ITypeSymbol>(start);
        while (pending.Count > 0)
        {
            if (pending.Pop() is var type and not ITypeParameterSymbol && seen.Add(type))
            {
                yield return type;
                foreach (var part in type is INamedTypeSymbol named ? Arguments(named).Concat(Held(named.OriginalDefinition)) : [])
                {
                    pending.Push(part);
                }
            }
        }
    }

    private static IEnumerable<ITypeSymbol> Arguments(INamedTypeSymbol type) =>
        type.ContainingType is { } outer ? type.TypeArguments.Concat(Arguments(outer)) : type.TypeArguments;

    private static IEnumerable<ITypeSymbol> Held(INamedTypeSymbol type) =>
        type.DeclaringSyntaxReferences.IsEmpty || type.TypeKind == TypeKind.Enum ? [] : type.StoredMembers().Where(member => !member.IsLocal()).Select(SymbolFacts.ValueType);
}
