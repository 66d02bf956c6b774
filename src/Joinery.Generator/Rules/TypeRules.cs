using Joinery.Generator.Model;
using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Generator.Rules;

/// <summary>The rules for the declaration of a marked type, apart from its members' types.</summary>
internal static class TypeRules
{
    private static readonly string[] ReservedNames =
        [Identifiers.Replica, Identifiers.ReplicaState, Identifiers.ReplicaMembers, Identifiers.ReplicaRules];

    /// <summary>Returns whether the members are worth reading: here they would only repeat the mistake.</summary>
    public static bool CheckKind(Findings findings)
    {
        var type = findings.Owner;
        var markers = type.Markers().ToList();
        var marker = markers[0].Name();
        if (markers.Find(other => other.Name() != marker) is { } second)
        {
            findings.Report(Mistakes.TwoRoles, second.Place(), type.Name, marker, second.Name());
        }
        else if (!type.IsRecord)
        {
            findings.Report(Mistakes.NotRecord, type.Place(), type.Name, marker);
        }
        else if (Obstacle(type) is { } obstacle)
        {
            findings.Report(Mistakes.UnsupportedRecord, type.Place(), type.Name, marker, obstacle);
        }

        return findings.IsClean;
    }

    public static void CheckRoom(Findings findings)
    {
        var type = findings.Owner;
        if (NotPartial(type).FirstOrDefault() is { } part)
        {
            findings.Report(Mistakes.NotPartial, part.Identifier.GetLocation(), part.Identifier.ValueText);
        }

        foreach (var clash in NameClashes(type))
        {
            findings.Report(Mistakes.ReservedName, clash.Place(), clash.Name, type.Name);
        }
    }

    /// <summary>Whether another part with the generated types would compile.</summary>
    public static bool HasRoom(INamedTypeSymbol type) =>
        type is { IsStatic: false, IsRefLikeType: false, TypeKind: TypeKind.Class or TypeKind.Struct }
        && type.SelfAndContainers().All(static part => !part.IsFileLocal && part.Name.Length > 0 && !HasTwin(part))
        && !NotPartial(type).Any()
        && !NameClashes(type).Any();

    // Two kinds of type with one name are the compiler's to report, and their generated files would collide.
    private static bool HasTwin(INamedTypeSymbol type) => type.ContainingSymbol is INamespaceOrTypeSymbol container
        && container.GetTypeMembers(type.Name, type.Arity).Count(static other => !other.IsFileLocal) > 1;

    private static string? Obstacle(INamedTypeSymbol type) =>
        type.Arity > 0 ? "generic"
        : type.IsGenericType ? "inside a generic type"
        : type.IsAbstract ? "abstract"
        : type.SelfAndContainers().Any(static part => part.IsFileLocal) ? "file-local"
        : ReplacesItsRules(type) ? "a hand-written ITableRules, whose rules a commit would run in place of the invariants"
        : null;

    private static bool ReplacesItsRules(INamedTypeSymbol type) => !type.DeclaringSyntaxReferences.IsEmpty && type.AllInterfaces
        .Where(static contract => contract.IsNamed("Joinery.Runtime", "ITableRules`1"))
        .SelectMany(static contract => contract.GetMembers())
        .Any(member => type.FindImplementationForInterfaceMember(member)?.IsGeneratedByJoinery() == false);

    private static IEnumerable<TypeDeclarationSyntax> NotPartial(INamedTypeSymbol type) => type.SelfAndContainers()
        .SelectMany(static part => part.Syntax<TypeDeclarationSyntax>())
        .Where(static syntax => !syntax.Modifiers.Any(SyntaxKind.PartialKeyword));

    private static IEnumerable<ISymbol> NameClashes(INamedTypeSymbol type) => ReservedNames
        .Select(name => type.Name == name ? type : type.GetMembers(name).FirstOrDefault())
        .OfType<ISymbol>()
        .Where(static symbol => !symbol.IsGeneratedByJoinery());
}
