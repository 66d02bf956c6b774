using Joinery.Generator.Model;
using Microsoft.CodeAnalysis;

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

    // In another assembly, a positional record shows by the Deconstruct method that the compiler gave it.
    private static IMethodSymbol? ConstructorOf(INamedTypeSymbol type) => type.PrimaryConstructor()
        ?? type.InstanceConstructors.FirstOrDefault(constructor => type.GetMembers(WellKnownMemberNames.DeconstructMethodName).OfType<IMethodSymbol>().Any(deconstruct =>
            deconstruct.IsCompilerMade() && deconstruct.Parameters.Select(Describe).SequenceEqual(constructor.Parameters.Select(Describe))))
        ?? type.InstanceConstructors.FirstOrDefault(static constructor => constructor.Parameters.IsEmpty);

    private static (string Name, string Type) Describe(IParameterSymbol parameter) => (parameter.Name, parameter.Type.Code());
}
