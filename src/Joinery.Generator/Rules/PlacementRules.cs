using Joinery.Generator.Model;
using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Rules;

/// <summary>Finds attributes in places where they would be ignored.</summary>
internal static class PlacementRules
{
    /// <summary>One diagnostic for a type that uses Joinery's attributes but lacks the one that gives them meaning.</summary>
    public static Diagnostic? CheckUnmarked(INamedTypeSymbol type)
    {
        if (FirstStray(type) is not { } stray)
        {
            return null;
        }

        var wanted = stray.Name() switch
        {
            Attributes.Compatible => "[Lattice]",
            Attributes.Invariant => "[Replicated], [ReplicatedRow] or [Lattice]",
            _ => "[Replicated] or [ReplicatedRow]",
        };
        return Diagnostic.Create(Mistakes.UnmarkedType, stray.Place(), stray.Name(), type.Name, wanted);
    }

    public static AttributeData? FirstStray(INamedTypeSymbol type) =>
        type.Role() is null && !type.DeclaringSyntaxReferences.IsEmpty
            ? Attributes.OnMembersOf(type).Select(static use => use.Attribute).FirstOrDefault()
            : null;

    /// <summary>Whether the type has a mistake of its own that explains why its holder cannot use it.</summary>
    public static bool LacksMarker(ITypeSymbol type, Compilation compilation) =>
        type is INamedTypeSymbol { IsRecord: true } named && named.ContainingAssembly.Is(compilation.Assembly) && FirstStray(named) is not null;

    public static void CheckMarked(Findings findings, TypeRole role, IReadOnlyList<StoredMember> members)
    {
        var type = findings.Owner;
        var primary = type.PrimaryConstructor();
        foreach (var (target, attribute) in Attributes.OnMembersOf(type))
        {
            var name = attribute.Name();
            if (name == Attributes.Compatible && role != TypeRole.Lattice)
            {
                findings.Report(Mistakes.BadCompatible, attribute.Place(), target.Name, type.Name);
            }
            else if (Attributes.IsForStoredMembers(name) && Objection(target, attribute) is { } objection)
            {
                findings.Report(Mistakes.MisplacedAttribute, attribute.Place(), name, target.Name, objection);
            }
        }

        string? Objection(ISymbol target, AttributeData attribute)
        {
            if (role == TypeRole.Lattice)
            {
                return "the Merge method of a lattice decides how all of its members merge";
            }

            var isHarmless = attribute.Name() == Attributes.NotReplicated && target is not IParameterSymbol;
            return isHarmless || target.ContainingSymbol.Is(primary) || members.Any(member => member.Annotations.Contains(attribute)) ? null
                : target is IParameterSymbol ? "only the parameters of the record itself are members"
                : target.IsStatic ? "a static member is not replicated"
                : "it is computed, not stored";
        }
    }
}
