using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace Joinery.Prover.Solving.SmtLib;

/// <summary>Reads the reply to <c>get-value</c>.</summary>
internal static class ValueReader
{
    private static readonly Regex Pair = new(
        @"\((?<name>s[0-9]+)\s+(?<value>true|false|[0-9]+|\(-\s+[0-9]+\)|#x[0-9a-f]+|#b[01]+)\)",
        RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture);

    /// <summary>Values by name, with 1 for true and bit-vectors unsigned. Null if the reply holds anything else.</summary>
    public static Dictionary<string, BigInteger>? Read(string reply)
    {
        var values = new Dictionary<string, BigInteger>();
        var rest = Pair.Replace(reply, pair =>
        {
            values[pair.Groups["name"].Value] = Number(pair.Groups["value"].Value);
            return "";
        });
        return string.Concat(rest.Where(character => !char.IsWhiteSpace(character))) == "()" ? values : null;
    }

    private static BigInteger Number(string text) => text switch
    {
        "true" => 1,
        "false" => 0,
        ['#', 'x', ..] => BigInteger.Parse("0" + text.Substring(2), NumberStyles.HexNumber, CultureInfo.InvariantCulture),
        ['#', 'b', ..] => text.Skip(2).Aggregate(BigInteger.Zero, (value, bit) => (value * 2) + (bit - '0')),
        ['(', ..] => -Number(text.Trim('(', '-', ')').Trim()),
        _ => BigInteger.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture),
    };
}
