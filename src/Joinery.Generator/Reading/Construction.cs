using Joinery.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Generator.Reading;

/// <summary>Finds how generated code builds a plain record or a lattice from the parts that it has read from bytes.</summary>
internal static class Construction
{
    /// <summary>Adds to each part its stored name and its place in the constructor.</summary>
    public static EquatableArray<ValuePart> Describe(INamedTypeSymbol type, IReadOnlyList<StoredMember> members, IEnumerable<ValuePart> parts)
    {
        var parameters = ConstructorOf(type)?.Parameters ?? [];
        return new(parts.Select(part =>
        {
            var parameter = parameters.FirstOrDefault(candidate => candidate.Name == part.Name);
            var attributes = members.First(member => member.Name == part.Name).Annotations.Concat(parameter?.GetAttributes() ?? []);
            return part with { StoredName = StoredNames.Of(attributes) ?? part.Name, Position = parameter?.Ordinal };
        }));
    }

    /// <summary>Why the record cannot be built, or null if it can.</summary>
    public static string? Obstacle(INamedTypeSymbol type, IReadOnlyList<StoredMember> members, Func<ISymbol, bool> canUse)
    {
        if (ConstructorOf(type) is not { } constructor || !canUse(constructor))
        {
            return "make it positional, or give it an accessible parameterless constructor";
        }

        var unset = members.FirstOrDefault(member => constructor.Parameters.All(parameter => parameter.Name != member.Name)
            && !(member.Symbol is IPropertySymbol { SetMethod: { } setter } && canUse(setter)));
        var required = type.GetMembers().Concat(type.Bases().SelectMany(static parent => parent.GetMembers()))
            .FirstOrDefault(member => member is IPropertySymbol { IsRequired: true } && members.All(stored => stored.Name != member.Name));
        return unset is not null ? $"'{unset.Name}' needs an accessible 'init' accessor, or '=>' if it is computed"
            : required is not null ? $"'{required.Name}' is required but not stored"
            : type.InstanceConstructors.Any(Symbols.HasOverloadPriority) ? "[OverloadResolutionPriority] could select another constructor"
            : null;
    }

    /// <summary>False only if building the record is seen to do no more than store its parts.</summary>
    public static bool RunsCode(INamedTypeSymbol type, IReadOnlyList<StoredMember> members) =>
        type.DeclaringSyntaxReferences.IsEmpty
        || type.Bases().Any()
        || ConstructorOf(type)?.Syntax<ConstructorDeclarationSyntax>().Any() != false
        || members.Any(static member => member.IsLocal || !IsInert(member));

    private static bool IsInert(StoredMember member) => member.Initializer switch
    {
        null or CollectionExpressionSyntax { Elements.Count: 0 } => true,
        LiteralExpressionSyntax => member.Type.SpecialType != SpecialType.None,
        IdentifierNameSyntax name => name.Identifier.ValueText == member.Parameter?.Name && member.Symbol is IPropertySymbol property && property.Type.Is(member.Parameter.Type),
        _ => false,
    };

    // In another assembly, a positional record shows by the Deconstruct method that the compiler gave it.
    private static IMethodSymbol? ConstructorOf(INamedTypeSymbol type) => type.PrimaryConstructor()
        ?? type.InstanceConstructors.FirstOrDefault(constructor => type.GetMembers(WellKnownMemberNames.DeconstructMethodName).OfType<IMethodSymbol>().Any(deconstruct =>
            deconstruct.IsCompilerMade() && deconstruct.Parameters.Select(Describe).SequenceEqual(constructor.Parameters.Select(Describe))))
        ?? type.InstanceConstructors.FirstOrDefault(static constructor => constructor.Parameters.IsEmpty);

    private static (string Name, string Type) Describe(IParameterSymbol parameter) => (parameter.Name, parameter.Type.Code());
}
