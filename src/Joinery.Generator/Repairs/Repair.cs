using System.Collections.Immutable;
using System.Globalization;

namespace Joinery.Generator.Repairs;

/// <summary>A change of attributes that has been proved. It travels from the analyzer to its code fix in a diagnostic's properties.</summary>
/// <param name="Description">A clause that starts with a verb in lower case.</param>
/// <param name="Edits">What to change.</param>
public sealed record Repair(string Description, IReadOnlyList<AttributeEdit> Edits)
{
    // No documentation id or C# literal has these unescaped.
    private const char Lines = '\n';
    private const char Columns = '\t';

    public static ImmutableDictionary<string, string?> ToProperties(IEnumerable<Repair> repairs) =>
        repairs.Select(static (repair, position) => new KeyValuePair<string, string?>(Key(position), repair.Write())).ToImmutableDictionary();

    /// <summary>The repairs, the best first.</summary>
    public static IEnumerable<Repair> FromProperties(ImmutableDictionary<string, string?> properties) =>
        Enumerable.Range(0, properties.Count).Select(Key).TakeWhile(properties.ContainsKey).Select(key => Read(properties[key]!));

    /// <summary>This repair, followed by one of what it left.</summary>
    public Repair Then(Repair next) => new($"{Description}; {next.Description}", [.. Edits, .. next.Edits]);

    private static string Key(int position) => FormattableString.Invariant($"Repair{position}");

    private static Repair Read(string text)
    {
        var lines = text.Split(Lines);
        return new(lines[0], [.. lines.Skip(1).Select(static line => line.Split(Columns))
            .Select(static parts => new AttributeEdit(parts[0], int.Parse(parts[1], CultureInfo.InvariantCulture), bool.Parse(parts[2]), parts[3]))]);
    }

    private string Write() =>
        Description + string.Concat(Edits.Select(static edit => FormattableString.Invariant($"{Lines}{edit.Target}{Columns}{edit.Position}{Columns}{edit.Keeps}{Columns}{edit.Added}")));
}
