using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Caching;

/// <summary>A diagnostic as plain data, which keeps no compilation alive.</summary>
/// <param name="Id">Its descriptor's id.</param>
/// <param name="Message">The whole message.</param>
/// <param name="Places">Its location, and then the additional ones.</param>
/// <param name="Properties">What fixes and reports read.</param>
internal sealed record StoredDiagnostic(string Id, string Message, ImmutableArray<Anchor> Places, ImmutableDictionary<string, string?> Properties)
{
    private static readonly Dictionary<string, DiagnosticDescriptor> Verbatim = Descriptors.All.Concat(Descriptors.Advice).ToDictionary(rule => rule.Id, rule => new DiagnosticDescriptor(
        rule.Id, rule.Title, "{0}", rule.Category, rule.DefaultSeverity, rule.IsEnabledByDefault, rule.Description, rule.HelpLinkUri, [.. rule.CustomTags]));

    /// <summary>The number of characters that it holds.</summary>
    public long Size => Message.Length + Properties.Sum(property => (long)property.Key.Length + (property.Value?.Length ?? 0));

    /// <summary>Null if it points outside the model, where an edit could move it unnoticed.</summary>
    public static StoredDiagnostic? Of(Diagnostic diagnostic, ModelContent content)
    {
        var places = diagnostic.AdditionalLocations.Prepend(diagnostic.Location).Select(content.AnchorOf).ToList();
        return places.Contains(null) ? null : new(diagnostic.Id, diagnostic.GetMessage(CultureInfo.InvariantCulture), [.. places.OfType<Anchor>()], diagnostic.Properties);
    }

    public Diagnostic In(ModelContent content) =>
        Diagnostic.Create(Verbatim[Id], content.LocationOf(Places[0]), Places.Skip(1).Select(content.LocationOf), Properties, Message);
}
