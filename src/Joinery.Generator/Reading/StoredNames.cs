using Joinery.Generator.Rules;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator.Reading;

/// <summary>Reads and checks the names that members and records have in bytes.</summary>
internal static class StoredNames
{
    public const string Attribute = "StoredName";

    public static string? Of(IEnumerable<AttributeData> attributes) => Find(attributes)?.ConstructorArguments.FirstOrDefault() is { Kind: TypedConstantKind.Primitive, Value: string name } ? name : null;

    public static string Of(StoredMember member) => Of(member.Annotations) ?? member.Name;

    public static void Check(Findings findings, IReadOnlyList<StoredMember> members)
    {
        Check(findings.Owner.Name, findings.Owner.GetAttributes(), null);
        var stored = members.Where(static member => !member.IsLocal).ToList();
        foreach (var member in stored)
        {
            // Of two members that both ask for a name, the second is at fault.
            var rival = stored.Find(other => other != member && Of(other) == Of(member) && (Find(other.Annotations) is null || stored.IndexOf(other) < stored.IndexOf(member)));
            Check(member.Name, member.Annotations, rival);
        }

        void Check(string target, IEnumerable<AttributeData> attributes, StoredMember? rival)
        {
            const int Longest = 256;
            if (Find(attributes) is not { AttributeConstructor: not null } attribute || attribute.HasUnknownArgument())
            {
                return;
            }

            var objection = Of(attributes) is not { Length: > 0 and <= Longest } name || name.IndexOfAny([',', '.']) >= 0
                ? "it must have 1 to 256 characters, and no comma or dot"
                : rival is null ? null : $"'{rival.Name}' is stored under that name too";
            if (objection is not null)
            {
                findings.Report(Mistakes.BadStoredName, attribute.Place(), target, objection);
            }
        }
    }

    private static AttributeData? Find(IEnumerable<AttributeData> attributes) => attributes.FirstOrDefault(static attribute => attribute.Name() == Attribute);
}
