namespace Joinery.Runtime;

/// <summary>Copies of an array with one change.</summary>
internal static class Arrays
{
    public static T[] Insert<T>(T[] items, int at, T item) => [.. items.AsSpan(0, at), item, .. items.AsSpan(at)];

    public static T[] Remove<T>(T[] items, int at) => [.. items.AsSpan(0, at), .. items.AsSpan(at + 1)];

    public static T[] Replace<T>(T[] items, int at, T item)
    {
        var copy = items.AsSpan().ToArray();
        copy[at] = item;
        return copy;
    }
}
