using Joinery.Generator.Model;
using Joinery.Generator.Reading;
using Joinery.Generator.Rules;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Joinery.Generator.Mending;

/// <summary>Lists the policies and types that would mend a member.</summary>
internal sealed class MemberChanges(Findings findings, StoredMember member)
{
    private static readonly DiagnosticDescriptor[] Mendable = [Mistakes.MissingPolicy, Mistakes.PolicyDoesNotFit, Mistakes.UnsupportedValue];

    private readonly ImmutableTypes _types = new(findings.Compilation);

    /// <summary>The type's mistakes. Those about a member's policy or type carry the changes that mend it.</summary>
    public static IEnumerable<Diagnostic> AddTo(Findings findings) => findings.Mistakes.Select(mistake =>
        Array.IndexOf(Mendable, mistake.Descriptor) >= 0 && MemberAt(mistake.Location, findings.Owner) is { } member
            ? mistake.With(mistake.Descriptor.HelpLinkUri, MemberChange.AsProperties(new MemberChanges(findings, member).For(mistake.Descriptor)))
            : mistake);

    private static StoredMember? MemberAt(Location place, INamedTypeSymbol owner) => StoredMember.Of(owner).FirstOrDefault(stored =>
        stored.Place == place || stored.TypePlace == place || stored.Annotations.Any(attribute => attribute.Place() == place));

    private static string Arguments(Policy policy) => policy == Policy.Escrow ? "(Min = 0)" : policy.Input == PolicyInput.Recent ? "(10)" : "";

    private IEnumerable<MemberChange> For(DiagnosticDescriptor mistake)
    {
        var immutable = _types.Of(member.Type);
        if (mistake.Equals(Mistakes.UnsupportedValue))
        {
            return IsChanged(immutable) && CanChangeType(immutable) && Shape(immutable) is not null ? [new("", immutable.Code(), $"Use {immutable.Display()}")] : [];
        }

        // What merges by itself needs no policy, so the only change would be a wrong one.
        if (member.Type.IsTable() || member.Type.NonNullable().Role() == TypeRole.Replicated)
        {
            return [];
        }

        var own = member.Annotations.Select(Attributes.Selects).FirstOrDefault(static policy => policy is not null);
        var policies =
            from policy in Policy.ByAttribute.Values
            where policy.Input != PolicyInput.Key && (member.Unique is null || policy == Policy.Lww || policy == Policy.Coordinated)
            let type = TypeFor(policy.Input, immutable)
            where type is not null && (!IsChanged(type) || CanChangeType(type))
            orderby policy != own, IsChanged(type), policy == Policy.Coordinated || policy == Policy.Escrow
            select policy == own ? new MemberChange("", type.Code(), $"Use {type.Display()}") : Marking(policy.Name + Arguments(policy), type, policy.Merges);
        return member.Unique is not null ? policies : [.. policies, .. Keys(), Marking(Attributes.NotReplicated, member.Type, "it stays on its own replica")];
    }

    private MemberChange Marking(string attribute, ITypeSymbol type, string meaning, string? shown = null) => IsChanged(type)
        ? new(attribute, type.Code(), $"Use [{attribute}] {type.Display()}: {meaning}")
        : new(attribute, "", $"Mark it [{shown ?? attribute}]: {meaning}");

    private bool IsChanged(ITypeSymbol type) => !type.Is(member.Type);

    // A parameter's default must be a constant, and the only constant of a collection is null.
    private bool CanChangeType(ITypeSymbol type) =>
        member.Symbol.Syntax<SyntaxNode>().FirstOrDefault() is ParameterSyntax or PropertyDeclarationSyntax
        && (member.Parameter is not { HasExplicitDefaultValue: true } || type.IsNullable());

    private ITypeSymbol? TypeFor(PolicyInput input, ITypeSymbol type)
    {
        var held = type.NonNullable();
        if (PolicyReader.Fits(PolicyInput.Siblings, held) || PolicyReader.Fits(PolicyInput.Recent, held))
        {
            return input is PolicyInput.Siblings or PolicyInput.Recent && PolicyReader.Fits(input, held) && Shape(held.Argument(0)) is not null ? held : null;
        }

        var (shape, item) = (Shape(type), ImmutableTypes.ItemOf(held));
        return shape is null ? null : input switch
        {
            PolicyInput.Siblings => _types.Construct("Joinery.Siblings`1", type),
            PolicyInput.Recent => _types.Construct("Joinery.Recent`1", item ?? type),
            PolicyInput.Set => item is not null && Shape(item) is { HasCollection: false } ? _types.Construct(ImmutableTypes.Set, item) : null,
            PolicyInput.Ordered => shape.IsOrdered ? type : null,
            _ => PolicyReader.Fits(input, type) ? type : null,
        };
    }

    // A second key would change the key type of the row's table.
    private IEnumerable<MemberChange> Keys()
    {
        var isRow = findings.Owner.Role() == TypeRole.Row;
        if (Shape(member.Type) is { HasCollection: false } shape && !PolicyReader.MayBeNull(shape) && (!isRow || Holdings.KeyType(findings.Owner, findings.Compilation) is null))
        {
            yield return Marking(Policy.Key.Name, member.Type, Policy.Key.Merges);
        }

        foreach (var parent in isRow ? Parents() : [])
        {
            yield return Marking($"ForeignKey<{parent.Code()}>", member.Type, $"it names a row of '{parent.Name}'", $"ForeignKey<{parent.Name}>");
        }
    }

    // The rows with this member's type as their key, whose table is beside every table of this row.
    private IEnumerable<ITypeSymbol> Parents()
    {
        var holders = Declarations.MarkedIn(findings.Compilation, findings.Token)
            .Select(static holder => StoredMember.Of(holder).Select(static stored => stored.Type).Where(Symbols.IsTable).ToList())
            .Where(tables => tables.Exists(table => table.Argument(1).Is(findings.Owner)))
            .ToList();
        return (holders.FirstOrDefault() ?? [])
            .Where(table => table.Argument(0).Is(member.Type.NonNullable()) && holders.TrueForAll(tables => tables.Exists(table.Is)))
            .Select(static table => table.Argument(1));
    }

    private ValueShape? Shape(ITypeSymbol type) =>
        new ValueReader(new(findings.Owner, findings.Compilation, findings.Token), member.Name, member.TypePlace).Read(type);
}
