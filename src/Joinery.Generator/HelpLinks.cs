using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Joinery.Generator;

/// <summary>Where each diagnostic is explained.</summary>
public static class HelpLinks
{
    private const string UrlProperty = "JoineryDocsUrl";

    private static readonly string? PackedUrl = typeof(HelpLinks).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .FirstOrDefault(static metadata => metadata.Key == UrlProperty)?.Value;

    /// <summary>The link to the section of a diagnostic, such as JOIN001. It is relative unless an address was given at pack time.</summary>
    public static string For(string id) => For(id, PackedUrl ?? "docs");

    /// <summary>The address of the manual: the project's own choice, the one given at pack time, or the copy on this machine.</summary>
    public static string? Manual(AnalyzerConfigOptions options) =>
        Setting(options, UrlProperty) ?? PackedUrl
        ?? (Uri.TryCreate(Setting(options, "JoineryDocsFolder"), UriKind.Absolute, out var folder) ? folder.AbsoluteUri : null);

    /// <summary>The diagnostic with a link into that manual. A descriptor is made too early to know where it is.</summary>
    public static Diagnostic LinkedTo(this Diagnostic diagnostic, string? manual) =>
        manual is null ? diagnostic : diagnostic.With(For(diagnostic.Id, manual), diagnostic.Properties);

    private static string For(string id, string manual) => $"{manual.TrimEnd('/')}/diagnostics.md#{id.ToLowerInvariant()}";

    // The build spells out the two characters that would start a comment in the compiler's settings.
    private static string? Setting(AnalyzerConfigOptions options, string name) => options.TryGetValue("build_property." + name, out var value) && !string.IsNullOrWhiteSpace(value)
        ? value.Replace("?hash?", "#").Replace("?semicolon?", ";")
        : null;
}
