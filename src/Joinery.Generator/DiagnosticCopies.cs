using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator;

internal static class DiagnosticCopies
{
    public static Diagnostic With(this Diagnostic diagnostic, string helpLink, ImmutableDictionary<string, string?> properties) => Diagnostic.Create(
        diagnostic.Id,
        diagnostic.Descriptor.Category,
        diagnostic.GetMessage(CultureInfo.InvariantCulture),
        diagnostic.Severity,
        diagnostic.DefaultSeverity,
        diagnostic.Descriptor.IsEnabledByDefault,
        diagnostic.WarningLevel,
        diagnostic.Descriptor.Title,
        diagnostic.Descriptor.Description,
        helpLink,
        diagnostic.Location,
        diagnostic.AdditionalLocations,
        diagnostic.Descriptor.CustomTags,
        properties);
}
