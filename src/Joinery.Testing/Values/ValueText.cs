using System.Collections;
using System.Globalization;

namespace Joinery.Testing;

/// <summary>Spells values and their differences, the same way in every culture and every run.</summary>
internal static class ValueText
{
    private const int LongestWhole = 120;

    /// <summary>As <see cref="Of"/>, but text has no quotes.</summary>
    public static string Plain(object? value) => value as string ?? Of(value);

    public static string Of(object? value) => value switch
    {
        null => "null",
        string text => $"\"{text}\"",
        bool flag => flag ? "true" : "false",
        DateTime or DateTimeOffset or DateOnly or TimeOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
        IFormattable formattable => formattable.ToString(null, CultureInfo.InvariantCulture),
        IEnumerable => $"[{string.Join(", ", Reflect.StableItems(value).Select(Of))}]",
        _ when RecordShape.Of(value.GetType()) is { } shape => Record(value, shape),
        _ => value.ToString() ?? "null",
    };

    /// <summary>A value in full if that is short, or else how it differs from the one at the start.</summary>
    public static string Brief(object? value, object? start) => Of(value) is { Length: <= LongestWhole } whole ? whole
        : Changes(start, value) is { Length: > 0 } changes ? $"the start with {changes}"
        : "the start";

    /// <summary>Such as <c>Year = 2024, Albums["x"] deleted</c>. Empty if they look alike.</summary>
    public static string Changes(object? before, object? after) => string.Join(", ", Changes("", before, after));

    private static IEnumerable<string> Changes(string path, object? before, object? after)
    {
        if (before is not null && after?.GetType() is { } type && type == before.GetType())
        {
            if (type.Is(typeof(Table<,>)))
            {
                return Rows(path, before, after);
            }

            if (RecordShape.Of(type) is { IsReplicated: true } shape)
            {
                return shape.Members.SelectMany(member => Changes(path.Length == 0 ? member.Name : $"{path}.{member.Name}", member.Of(before), member.Of(after)));
            }
        }

        return Of(after) is var text && text == Of(before) ? [] : [$"{path} = {text}"];
    }

    private static IEnumerable<string> Rows(string path, object before, object after)
    {
        Dictionary<string, object?> old = ByKey(before), now = ByKey(after);
        return old.Keys.Except(now.Keys).Select(key => $"{path}[{key}] deleted")
            .Concat(now.SelectMany(row => Changes($"{path}[{row.Key}]", old.GetValueOrDefault(row.Key), row.Value)));

        static Dictionary<string, object?> ByKey(object table) => Reflect.Items(table).DistinctBy(KeyText).ToDictionary(KeyText);

        static string KeyText(object? row) => Of(Reflect.KeyOf(row!));
    }

    private static string Record(object value, RecordShape shape) => shape.Type.Namespace is "System" or "System.Collections.Generic"
        ? $"({string.Join(", ", shape.Members.Select(member => Of(member.Of(value))))})"
        : $"{shape.Type.Name}({string.Join(", ", shape.Members.Select(member => $"{member.Name} = {Of(member.Of(value))}"))})";
}
