namespace Joinery.Generator;

/// <summary>Where each diagnostic is explained.</summary>
public static class HelpLinks
{
    private const string Page = "docs/diagnostics.md";

    /// <summary>The link to the section of a diagnostic, such as JOIN001.</summary>
    public static string For(string id) => $"{Page}#{id.ToLowerInvariant()}";
}
