using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace Joinery.Generator;

/// <summary>A way to mend one member's declaration. A diagnostic carries them to the code fixes as text.</summary>
/// <param name="Attribute">The policy as a user writes it, or empty to keep the member's own.</param>
/// <param name="Type">The new type with full names, or empty to keep the member's own.</param>
/// <param name="Title">What the editor shows.</param>
public sealed record MemberChange(string Attribute, string Type, string Title)
{
    private const string Property = "MemberChanges";

    /// <summary>The changes that a diagnostic offers.</summary>
    public static IEnumerable<MemberChange> Of(Diagnostic diagnostic) =>
        from line in diagnostic.Properties.TryGetValue(Property, out var lines) ? lines!.Split('\n') : []
        let parts = line.Split('\t')
        where parts.Length == 3
        select new MemberChange(parts[0], parts[1], parts[2]);

    internal static ImmutableDictionary<string, string?> AsProperties(IEnumerable<MemberChange> changes) =>
        ImmutableDictionary<string, string?>.Empty.Add(Property, string.Join("\n", changes.Select(static change => $"{change.Attribute}\t{change.Type}\t{change.Title}")));
}
