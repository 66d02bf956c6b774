using Joinery.Generator.Model;
using Joinery.Generator.Rules;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Reading;

/// <summary>Decides how one stored member of a record or row merges.</summary>
internal sealed class StateReader(Findings findings, StoredMember member)
{
    public const string RowOutsideTable = "a [ReplicatedRow] belongs in a Table; name it with a [ForeignKey]";

    /// <summary>None for a local or faulty member, and two for a foreign key that is part of the primary key.</summary>
    public IEnumerable<StateModel> Read()
    {
        // Beside [MultiValue], [ForeignKey] does not say how the member merges.
        var keepsSiblings = member.AttributeOf(Policy.MultiValue) is not null;
        var choices = member.Annotations
            .Where(static attribute => attribute.Selects() is not null || attribute.Name() == Attributes.NotReplicated)
            .Where(attribute => !keepsSiblings || attribute != member.AttributeOf(Policy.ForeignKey))
            .GroupBy(static attribute => attribute.Selects() == Policy.Key ? Policy.Key : (object)attribute)
            .Select(static same => same.First())
            .ToList();
        var isLinkedKey = choices.Count == 2
            && !keepsSiblings
            && member.AttributeOf(Policy.Key) is not null
            && member.AttributeOf(Policy.ForeignKey) is not null;
        if (choices.Count > 1 && !isLinkedKey)
        {
            findings.Report(Mistakes.TwoPolicies, choices[choices.Count - 1].Place(), member.Name, Label(choices[0]), Label(choices[choices.Count - 1]));
            return [];
        }

        if (member is { IsLocal: true, Unique: { } unique })
        {
            findings.Report(Mistakes.BadUnique, unique.Place(), member.Name, "it is [NotReplicated]");
        }

        if (member.IsLocal || !findings.Resolves(member.Type))
        {
            return [];
        }

        var states = choices.Count == 0 ? [ReadWithoutPolicy()] : choices.Select(choice => (StateModel?)new PolicyReader(findings, member, choice).Read());
        if (member.Unique is not null)
        {
            states = states.Select(state => state is null ? null : UniqueRules.Apply(findings, member, state));
        }

        var visibility = member.Symbol.DeclaredAccessibility switch
        {
            Accessibility.Public => Visibility.Public,
            Accessibility.Internal or Accessibility.ProtectedOrInternal => Visibility.Internal,
            _ => Visibility.Private,
        };
        return [.. states.TakeWhile(static state => state is not null).Select(state => state! with { Visibility = visibility })];
    }

    private static string Label(AttributeData attribute) => Attributes.WithoutSuffix(attribute.AttributeClass!.Name);

    private StateModel? ReadWithoutPolicy()
    {
        var type = member.Type.NonNullable();
        var role = type.Role();
        findings.Sources.Add(type);
        if (role is null && !type.IsTable())
        {
            if (!PlacementRules.LacksMarker(type, findings.Compilation) && member.Symbol.Find(Attributes.Invariant) is null)
            {
                findings.Report(Mistakes.MissingPolicy, member.Place, member.Name, member.Unique is null ? PolicyReader.Suggest(member.Type) : "[Lww] or [Coordinated]");
            }

            findings.GiveUp();
            return null;
        }

        if (type.Markers().Skip(1).Any())
        {
            findings.GiveUp();
            return null;
        }

        var objection = role == TypeRole.Row ? RowOutsideTable
            : member.Type.IsNullable() ? "null has nothing to merge with, so remove the '?'"
            : null;
        if (objection is not null)
        {
            findings.Report(Mistakes.MisusedMarkedType, member.TypePlace, member.Name, type.Display(), objection);
            return null;
        }

        return role switch
        {
            null => TableReader.Read(findings, member),
            TypeRole.Replicated => ImportRules.CheckExported(findings, type, member.TypePlace) ? ReadNested((INamedTypeSymbol)type.OriginalDefinition) : null,
            _ => new ValueReader(findings, member.Name, member.TypePlace).Read(type) is { } lattice ? new PolicyStateModel(new([member.Name]), Policy.Lattice, lattice) : null,
        };
    }

    private NestedStateModel? ReadNested(INamedTypeSymbol nested)
    {
        var owner = findings.Owner;
        findings.Held.Add(nested);
        if (owner.Role() == TypeRole.Row && Holdings.HasTable(nested))
        {
            findings.Report(Mistakes.MisplacedTable, member.TypePlace, member.Name, "a row");
            return null;
        }

        if (!nested.Is(owner) && nested.GetMembers().Any(Attributes.IsOperation))
        {
            findings.Report(Mistakes.NestedOperations, member.TypePlace, member.Name, nested.Name, owner.Name);
            return null;
        }

        // Each record on a cycle finds it, and the first by name reports it.
        var cycle = Holdings.Nested(nested).Where(step => Holdings.Nested(step).Any(owner.Is)).ToList();
        if (cycle.Count == 0)
        {
            return new(new([member.Name]), member.Type.Code(), Holdings.FirstLocal(nested) is not null, CoordinationReader.HasPlan(nested), Holdings.HasTable(nested));
        }

        if (cycle.OrderBy(static step => step.Code(), StringComparer.Ordinal).First().Is(owner))
        {
            findings.Report(Mistakes.NestingCycle, member.TypePlace, owner.Name, member.Name);
        }

        findings.GiveUp();
        return null;
    }
}
