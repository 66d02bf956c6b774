using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;

namespace Joinery.Generator.Model;

internal static class Literals
{
    /// <summary>The code of a constant, the same in every culture.</summary>
    public static string Of(object? value) => value switch
    {
        null => "null",
        double number => Real(number, "double", "d", number.ToString("R", CultureInfo.InvariantCulture)),
        float number => Real(number, "float", "f", number.ToString("R", CultureInfo.InvariantCulture)),
        decimal number => number.ToString(CultureInfo.InvariantCulture) + "m",
        _ => SymbolDisplay.FormatPrimitive(value, quoteStrings: true, useHexadecimalNumbers: false) ?? "default",
    };

    private static string Real(double number, string type, string suffix, string digits) =>
        double.IsNaN(number) ? $"{type}.NaN"
        : double.IsInfinity(number) ? $"{type}.{(number > 0 ? "Positive" : "Negative")}Infinity"
        : digits + suffix;
}
