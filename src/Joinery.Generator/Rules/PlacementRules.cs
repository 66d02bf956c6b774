using Joinery.Generator.Model;
using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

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
            Attributes.Unique => "[ReplicatedRow]",
            var name when Attributes.IsForOperations(name) => "[Replicated]",
            _ => "[Replicated] or [ReplicatedRow]",
        };
        return Diagnostic.Create(Mistakes.UnmarkedType, stray.Place(), stray.Name(), type.Name, wanted);
    }

    /// <summary>One diagnostic, at its first attribute, for a local function or lambda that is marked as if it were a member.</summary>
    public static Diagnostic? CheckInnerFunction(AttributeSyntax syntax, SemanticModel model, CancellationToken token)
    {
        var declaration = syntax.Parent!.Parent!;
        var function = model.GetDeclaredSymbol(declaration, token) ?? model.GetSymbolInfo(declaration, token).Symbol;
        return function?.GetAttributes().FirstOrDefault(static attribute => Attributes.IsForMembers(attribute.Name())) is { } stray
            && stray.Place() == syntax.GetLocation()
                ? Diagnostic.Create(Mistakes.MisplacedAttribute, stray.Place(), stray.Name(), function.Name is "" ? "=>" : function.Name, "a function inside a method is not a member")
                : null;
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
