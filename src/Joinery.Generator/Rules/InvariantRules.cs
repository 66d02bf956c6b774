using Joinery.Generator.Model;
using Joinery.Generator.Reading;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Rules;

internal static class InvariantRules
{
    public static EquatableArray<InvariantModel> Read(Findings findings)
    {
        var invariants = new List<InvariantModel>();
        var stored = StoredMember.Of(findings.Owner);
        var mayUseLocals = findings.Owner.Role() != TypeRole.Lattice && Holdings.FirstLocal(findings.Owner) is not null;
        foreach (var (target, attribute) in Attributes.OnMembersOf(findings.Owner))
        {
            if (attribute.Name() != Attributes.Invariant)
            {
                continue;
            }

            if (!IsRule(target) || stored.Any(member => member.Symbol.Is(target)))
            {
                findings.Report(Mistakes.BadInvariant, target.Place(), target.Name);
            }
            else if (mayUseLocals && new LocalUseFinder(findings).Find(target) is var (place, local))
            {
                findings.Report(Mistakes.InvariantUsesLocal, place, target.Name, local);
            }

            invariants.Add(new(target.Name, target is IMethodSymbol));
        }

        return new(invariants);
    }

    private static bool IsRule(ISymbol member) => member is { IsStatic: false, IsExtern: false, CanBeReferencedByName: true }
        and (IPropertySymbol { Type.SpecialType: SpecialType.System_Boolean, IsIndexer: false, GetMethod: not null }
        or IMethodSymbol { ReturnType.SpecialType: SpecialType.System_Boolean, MethodKind: MethodKind.Ordinary, Parameters.IsEmpty: true, Arity: 0 });
}
