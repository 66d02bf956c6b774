using System.ComponentModel;
using System.Globalization;
using System.Text;

namespace Joinery.Runtime;

/// <summary>Builds the text that stands for a value in a lock's key: printable ASCII, the same on every machine.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class CanonicalText
{
    /// <summary>The text of null.</summary>
    public const string Null = "null";

    /// <summary>The text of a value that is made of parts, from theirs.</summary>
    public static string Of(params IEnumerable<string> parts) => $"({string.Join(',', parts)})";

    internal static string Format(IFormattable value, string? format = null) => value.ToString(format, CultureInfo.InvariantCulture);

    // Escaping the quote keeps commas and brackets inside a string from passing for structure.
    internal static string Quote(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (var unit in text)
        {
            if (unit is < ' ' or > '~' or '"' or '\\')
            {
                quoted.Append("\\u").Append(Format((int)unit, "x4"));
            }
            else
            {
                quoted.Append(unit);
            }
        }

        return quoted.Append('"').ToString();
    }
}
