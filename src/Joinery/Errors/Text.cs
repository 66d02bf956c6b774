using System.Globalization;

namespace Joinery;

/// <summary>Shows values in messages, the same way in every culture.</summary>
internal static class Text
{
    private const int MostItems = 20;

    public static string Of<T>(T value)
    {
        // Records and tuples format their parts in the current culture and take no provider.
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return value?.ToString() ?? "null";
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    public static string OfItems<T>(IReadOnlyCollection<T> items)
    {
        var rest = items.Count > MostItems ? $", and {Of(items.Count - MostItems)} more" : "";
        return $"[{string.Join(", ", items.Take(MostItems).Select(Of))}{rest}]";
    }
}
