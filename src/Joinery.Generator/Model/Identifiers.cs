using Microsoft.CodeAnalysis.CSharp;

namespace Joinery.Generator.Model;

internal static class Identifiers
{
    public const string Replica = "Replica";
    public const string ReplicaState = "ReplicaState";
    public const string ReplicaMembers = "ReplicaMembers";
    public const string ReplicaRules = "ReplicaRules";

    /// <summary>The name in the GeneratedCode attribute of each generated type.</summary>
    public const string Tool = "Joinery.Generator";

    public static string Escape(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    /// <summary>Contextual keywords such as "record" and "file" need escaping where they name a type.</summary>
    public static string EscapeType(string name) =>
        SyntaxFacts.GetContextualKeywordKind(name) == SyntaxKind.None ? Escape(name) : "@" + name;

    /// <summary>Turns any text, such as a group's name, into an identifier that starts in upper case.</summary>
    public static string Pascal(string text)
    {
        var name = new string([.. text.Where(char.IsLetterOrDigit).SkipWhile(char.IsDigit)]);
        return name.Length == 0 ? "Member" : char.ToUpperInvariant(name[0]) + name.Substring(1);
    }

    public static string Camel(string text)
    {
        var name = Pascal(text);
        return char.ToLowerInvariant(name[0]) + name.Substring(1);
    }
}
