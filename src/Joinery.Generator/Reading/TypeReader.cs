using Joinery.Generator.Model;
using Joinery.Generator.Rules;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Reading;

/// <summary>Reads one marked type. Mistakes in the types that it holds are theirs to report.</summary>
internal static class TypeReader
{
    /// <summary>Returns null unless the type itself is free of mistakes.</summary>
    public static TypeModel? Read(Findings findings)
    {
        var type = findings.Owner;
        findings.Token.ThrowIfCancellationRequested();
        if (!TypeRules.CheckKind(findings))
        {
            return null;
        }

        TypeRules.CheckRoom(findings);
        if (type.Bases().Any(parent => PlacementRules.LacksMarker(parent, findings.Compilation)) || !TypeRules.HasRoom(type))
        {
            findings.GiveUp();
        }

        var role = type.Role()!.Value;
        var stored = StoredMember.Of(type);
        findings.Sources.AddRange(stored.Select(static member => member.Symbol));
        if (stored.Any(member => member.Name.Length == 0 || type.GetMembers(member.Name).Length > 1))
        {
            // The compiler reports a name that is missing or used twice.
            findings.GiveUp();
            return null;
        }

        var flaws = PlainRecord.Flaws(type, stored).ToList();
        foreach (var flaw in flaws)
        {
            findings.Report(flaw.Mistake, flaw.Place, flaw.Arguments);
        }

        // The inherited members may be what the other rules would miss: the key, for one.
        if (flaws.Exists(static flaw => flaw.Mistake.Equals(Mistakes.BaseWithState)))
        {
            return null;
        }

        PlacementRules.CheckMarked(findings, role, stored);
        StoredNames.Check(findings, stored);
        var members = stored.Where(member => !flaws.Exists(flaw => flaw.Subject.Is(member.Symbol))).ToList();
        TypeModel model = role == TypeRole.Lattice
            ? LatticeReader.Read(findings, Header(type), members)
            : RecordReader.Read(findings, Header(type), members);
        return findings.IsClean ? model : null;
    }

    public static TypeHeader Header(INamedTypeSymbol type)
    {
        var chain = type.SelfAndContainers().Reverse().ToList();
        var space = type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString();
        var metadataName = string.Join("+", chain.Select(static part => part.MetadataName));
        return new(
            space,
            new(chain.Select(Declaration)),
            type.Name,
            type.Code(),
            space is null ? metadataName : $"{space.Replace("@", "")}.{metadataName}",
            type.IsReferenceType);
    }

    /// <summary>Whether generated code names something whose use is an error anywhere but in obsolete code.</summary>
    public static bool UsesObsoleteErrors(Findings findings) => findings.Sources
        .Concat(findings.Owner.GetMembers().Where(static member => member is not INamedTypeSymbol))
        .SelectMany(static symbol => symbol.GetAttributes())
        .Any(static attribute => attribute.AttributeClass.IsNamed("System", nameof(ObsoleteAttribute))
            && attribute.ConstructorArguments.Length == 2
            && attribute.ConstructorArguments[1].Value is true);

    private static string Declaration(INamedTypeSymbol type)
    {
        var keyword = (type.TypeKind, type.IsRecord) switch
        {
            (TypeKind.Struct, true) => "record struct",
            (TypeKind.Struct, false) => "struct",
            (TypeKind.Interface, _) => "interface",
            (_, true) => "record",
            _ => "class",
        };
        var parameters = type.TypeParameters.Select(static parameter =>
            parameter.Variance switch { VarianceKind.In => "in ", VarianceKind.Out => "out ", _ => "" } + Identifiers.Escape(parameter.Name));
        return $"partial {keyword} {Identifiers.EscapeType(type.Name)}{(type.Arity == 0 ? "" : $"<{string.Join(", ", parameters)}>")}";
    }
}
