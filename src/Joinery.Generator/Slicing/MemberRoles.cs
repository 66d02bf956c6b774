using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Slicing;

/// <summary>The members that count although no code names them.</summary>
internal static class MemberRoles
{
    private static readonly HashSet<string> RecordMembers = ["Equals", "GetHashCode", "EqualityContract", "ToString", "PrintMembers", "Deconstruct"];

    // Those that the prover starts from, or finds through a type argument.
    private static readonly HashSet<string> GeneratedEntries = ["Start", "Write", "Merge", "IsAtMost", "Read", "Check", "Validate"];

    /// <summary>The fields, and the properties and events that have one behind them.</summary>
    public static IEnumerable<ISymbol> Storage(this INamedTypeSymbol type, bool isStatic) => type.GetMembers().OfType<IFieldSymbol>()
        .Where(field => field.IsStatic == isStatic && !field.IsConst)
        .Select(static field => field.AssociatedSymbol ?? field);

    /// <summary>Whether the prover may look into the type's values.</summary>
    public static bool IsValueLike(this INamedTypeSymbol type) => type.IsRecord || type.IsValueType;

    /// <summary>Whether it may run where no operation shows it: in a conversion, a comparison of tuples or another constructor.</summary>
    public static bool RunsUnseen(this ISymbol member) => member is IMethodSymbol method
        && (method.MethodKind is MethodKind.Conversion or MethodKind.UserDefinedOperator
            || (method is { MethodKind: MethodKind.Constructor, Parameters.IsEmpty: true } && member.ContainingType.IsValueLike()));

    /// <summary>Whether the type would mean something else without it, because the compiler or a base type would stand in.</summary>
    public static bool ShapesItsType(this ISymbol member) => !member.IsImplicitlyDeclared && member is not IMethodSymbol { AssociatedSymbol: not null }
        && (member.IsOverride || (!member.IsStatic && RecordMembers.Contains(member.Name))
            || (member is IMethodSymbol { MethodKind: MethodKind.Constructor } && member.ContainingType.IsValueLike()));

    /// <summary>Whether the proof of a marked type reads this member of it.</summary>
    public static bool IsProofEntry(this ISymbol member) => member.ContainingType.Role() is { } role
        ? member.GetAttributes().Any(static attribute => attribute.Name().Length > 0) || (role == Model.TypeRole.Lattice && (member.Name is "Merge" or "IsAtMost"))
        : member.ContainingType.IsMergeCode() && GeneratedEntries.Contains(member.Name);

    /// <summary>Whether it is one of the generated structs that say how a type merges.</summary>
    public static bool IsMergeCode(this INamedTypeSymbol type) =>
        type.SelfAndContainers().Any(static part => part is { Name: Model.Identifiers.ReplicaMembers or Model.Identifiers.ReplicaRules } && part.ContainingType?.Role() is not null);

    /// <summary>Each member of the type's interfaces, with the member that implements it.</summary>
    public static IEnumerable<(ISymbol Contract, ISymbol Member)> Implementations(this INamedTypeSymbol type) =>
        from contract in type.AllInterfaces.SelectMany(static face => face.GetMembers())
        where contract is not (INamedTypeSymbol or IMethodSymbol { AssociatedSymbol: not null })
        let member = type.FindImplementationForInterfaceMember(contract)
        where member is { IsImplicitlyDeclared: false }
        select (contract.OriginalDefinition, member);

    /// <summary>The types in a member's signature, and its type arguments.</summary>
    public static IEnumerable<ITypeSymbol> SignatureTypes(this ISymbol member) => member switch
    {
        IMethodSymbol method => [method.ReturnType, .. method.Parameters.Select(static parameter => parameter.Type), .. method.TypeArguments],
        IPropertySymbol property => [property.Type, .. property.Parameters.Select(static parameter => parameter.Type)],
        IFieldSymbol field => [field.Type],
        IEventSymbol handler => [handler.Type],
        _ => [],
    };
}
