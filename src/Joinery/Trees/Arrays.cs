namespace Joinery.Runtime;

/// <summary>Copies of an array with one change.</summary>
internal static class Arrays
{
    public static T[] Insert<T>(ReadOnlySpan<T> items, int at, T item)
    {
        var copy = new T[items.Length + 1];
        var span = copy.AsSpan();
        items[..at].CopyTo(span);
        span[at] = item;
        items[at..].CopyTo(span[(at + 1)..]);
        return copy;
    }

    public static T[] Remove<T>(ReadOnlySpan<T> items, int at) => [.. items[..at], .. items[(at + 1)..]];

    public static T[] Replace<T>(ReadOnlySpan<T> items, int at, T item)
    {
        var copy = items.ToArray();
        copy.AsSpan()[at] = item;
        return copy;
    }
}
