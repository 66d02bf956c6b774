using Joinery.Generator.Model;
using Joinery.Generator.Rules;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Reading;

/// <summary>Reads a [Lattice] record.</summary>
internal static class LatticeReader
{
    /// <param name="members">The stored members that have no mistake so far.</param>
    public static LatticeModel Read(Findings findings, TypeHeader header, IReadOnlyList<StoredMember> members)
    {
        CheckMethods(findings);
        OperationReader.Read(findings);
        var parts = new List<ValuePart>();
        foreach (var member in members.Where(static member => !member.IsLocal))
        {
            if (new ValueReader(findings, member.Name, member.TypePlace).Read(member.Type) is { } shape)
            {
                parts.Add(new(member.Name, shape));
            }
        }

        if (findings.IsClean && Construction.Obstacle(findings.Owner, members, static _ => true) is { } obstacle)
        {
            findings.Report(Mistakes.CannotRebuild, findings.Owner.Place(), findings.Owner.Name, obstacle);
        }

        return new(header, Construction.Describe(findings.Owner, members, parts), InvariantRules.Read(findings), TypeReader.UsesObsoleteErrors(findings))
        {
            RunsCode = Construction.RunsCode(findings.Owner, members),
        };
    }

    private static void CheckMethods(Findings findings)
    {
        var type = findings.Owner;
        var merges = type.GetMembers("Merge");
        if (!merges.Any(merge => TakesOther(merge) is { } result && result.Is(type) && !result.IsNullable()))
        {
            findings.Report(Mistakes.BadMerge, (merges.FirstOrDefault() ?? type).Place(), type.Name);
        }

        var comparisons = type.GetMembers("IsAtMost");
        if (!comparisons.IsEmpty && !comparisons.Any(IsRelation))
        {
            findings.Report(Mistakes.BadIsAtMost, comparisons[0].Place(), type.Name);
        }

        foreach (var (target, attribute) in Attributes.OnMembersOf(type))
        {
            if (attribute.Name() == Attributes.Compatible && !IsRelation(target))
            {
                findings.Report(Mistakes.BadCompatible, target.Place(), target.Name, type.Name);
            }
        }
    }

    private static bool IsRelation(ISymbol member) => TakesOther(member)?.SpecialType == SpecialType.System_Boolean;

    /// <summary>The result type of an instance method that takes one more value of its own type.</summary>
    private static ITypeSymbol? TakesOther(ISymbol member) =>
        member is IMethodSymbol { MethodKind: MethodKind.Ordinary, IsStatic: false, IsExtern: false, Arity: 0, Parameters.Length: 1 } method
        && method.Parameters[0] is { RefKind: RefKind.None } other
        && other.Type.Is(member.ContainingType)
            ? method.ReturnType
            : null;
}
