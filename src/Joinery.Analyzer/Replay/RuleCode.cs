using Joinery.Analyzer.Models;
using Joinery.Analyzer.Translation;
using Joinery.Prover.Values;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Replay;

/// <summary>C# that tests one named rule wherever a value holds it. Each function gives null where the rule is not.</summary>
internal sealed class RuleCode(Script script, INamedTypeSymbol root, string rule)
{
    private const string Compatible = "Joinery.CompatibleAttribute";

    /// <summary>The condition that an [Invariant] holds.</summary>
    public string? Holds(string value, ITypeSymbol type, Shape shape) => shape switch
    {
        OptionalShape optional => Holds(Present(value, type), type.WithoutNullable(), optional.Inner) is { } holds ? $"({value} is null || {holds})" : null,
        RecordShape record => All(Rules(type, "Joinery.InvariantAttribute").Select(member => script.Use(value, member)).Concat(
            Parts(type, record).Select(part => Holds(script.Use(value, part.Member), part.Member.ValueType(), record.Fields[part.Field].Shape)))),
        TableShape table => Each(value, type.Argument(1), row => Holds(row, type.Argument(1), table.Row)),
        MapShape map => Each(value + ".Values", type.Argument(1), item => Holds(item, type.Argument(1), map.Item)),
        SetShape set => Each(value, type.Argument(0), item => Holds(item, type.Argument(0), set.Element)),
        ListShape list => Each(value, type.Argument(0), item => Holds(item, type.Argument(0), list.Element)),
        _ => null,
    };

    /// <summary>The condition that a [Compatible] rule holds of the values that a merge would bring together.</summary>
    public string? HoldsOfPair(string left, string right, ITypeSymbol type, Shape shape) => shape switch
    {
        OptionalShape optional => HoldsOfPair(Present(left, type), Present(right, type), type.WithoutNullable(), optional.Inner) is { } holds
            ? $"({left} is null || {right} is null || {holds})"
            : null,
        RecordShape record => All(Rules(type, Compatible).SelectMany(member => new[] { script.Use(left, member, right), script.Use(right, member, left) }).Concat(
            Parts(type, record).Select(part => HoldsOfPair(script.Use(left, part.Member), script.Use(right, part.Member), part.Member.ValueType(), record.Fields[part.Field].Shape)))),
        TableShape table => Each(left, type.Argument(1), row => ByKey(row, right, KeyOf(row, type.Argument(1), table), type, table.Row)),
        MapShape map => Each(left, type, pair => ByKey(pair + ".Value", right, pair + ".Key", type, map.Item)),
        _ => null,
    };

    /// <summary>A nullable value where it is known not to be null.</summary>
    public static string Present(string value, ITypeSymbol type) => value + (type.IsValueType ? "!.Value" : "!");

    private static string? All(IEnumerable<string?> conditions) => conditions.OfType<string>().ToList() switch
    {
        [] => null,
        [var only] => only,
        var all => $"({string.Join(" && ", all)})",
    };

    // Under a policy a record is only a value, and its rules are not the holder's.
    private static IEnumerable<(ISymbol Member, int Field)> Parts(ITypeSymbol type, RecordShape shape) =>
        Members.Of(type, shape).Where(part => !part.Member.JoineryAttributes().Any());

    // A [Compatible] rule is named as in its own lattice, wherever that is held.
    private IEnumerable<ISymbol> Rules(ITypeSymbol type, string attribute) =>
        type.GetMembers().Where(member => member.HasAttribute(attribute) && (rule == $"{type.Name}.{member.Name}" || (rule == member.Name && (type.Is(root) || attribute == Compatible))));

    private string? Each(string items, ITypeSymbol item, Func<string, string?> holds)
    {
        string? body = null;
        var lambda = script.Lambda(item, name => (body = holds(name)) ?? name);
        return body is null ? null : $"{items}.All({lambda})";
    }

    private string? ByKey(string mine, string theirs, string key, ITypeSymbol type, Shape item) =>
        HoldsOfPair(mine, $"{theirs}[{key}]", type.Argument(1), item) is { } holds ? $"!{theirs}.ContainsKey({key}) || {holds}" : null;

    private string KeyOf(string row, ITypeSymbol type, TableShape table) =>
        table.KeyFields.Select(field => script.Use(row, Members.Of(type, table.Row).Single(part => part.Field == field).Member)).ToList() switch
        {
            [var only] => only,
            var parts => $"({string.Join(", ", parts)})",
        };
}
