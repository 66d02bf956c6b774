using System.Text.RegularExpressions;
using Joinery.Prover.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Joinery.Analyzer.Repairs;

/// <summary>Writes attributes with full names, which bind in any file, and shortens them for messages.</summary>
internal static class AttributeText
{
    private const string Namespace = "global::Joinery.";

    public static string Of(string name, params IEnumerable<string?> arguments) =>
        arguments.OfType<string>().ToList() is { Count: > 0 } given ? $"{Namespace}{name}({string.Join(", ", given)})" : Namespace + name;

    public static string Of(LockUse use, IMethodSymbol operation)
    {
        string? Parameter(int? position) => position is { } at ? $"nameof({Identifier(operation.Parameters[at].Name)})" : null;
        return Of($"{use.Kind}Lock", Quoted(use.Name), Parameter(use.From), Parameter(use.To), Named("Mode", Quoted(use.Mode)), Named("Per", Parameter(use.Per)));
    }

    public static string ForeignKey(ITypeSymbol parent, string? conflict = null, bool cascades = false) =>
        Of($"ForeignKey<{parent.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)}>", Conflict(conflict), cascades ? "Cascade = true" : null);

    public static string? Conflict(string? name) => name is null ? null : $"{Namespace}DeleteConflict.{name}";

    public static string? Named(string name, string? value) => value is null ? null : $"{name} = {value}";

    public static string? Quoted(string? text) => text is null ? null : SymbolDisplay.FormatLiteral(text, quote: true);

    /// <summary>As a user would write it, in brackets.</summary>
    public static string Short(string attribute) => $"[{Regex.Replace(attribute, @"<global::([^>]+\.)?", "<").Replace(Namespace, string.Empty)}]";

    private static string Identifier(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;
}
