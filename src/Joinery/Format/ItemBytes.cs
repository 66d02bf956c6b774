namespace Joinery.Runtime;

/// <summary>The bytes of one item in an ordered list of writes. Each item says whether more follow.</summary>
internal interface IItemBytes<TItem>
{
    bool IsNews(TItem item, Since since);

    /// <summary>Whether it is a default that writes have built on. No version tells who has those, so they go along with any news.</summary>
    bool IsDefault(TItem item);

    int Compare(TItem a, TItem b);

    /// <summary>Writes the item, with <paramref name="more"/> as the lowest flag of its commit.</summary>
    void Encode(TItem item, int more, StateWriter output);

    TItem Decode(StateReader input, out int flags);
}

/// <summary>Writes and reads such lists.</summary>
internal static class ItemBytes
{
    public static bool Encode<TItem, TBytes>(ReadOnlySpan<TItem> items, TBytes bytes, StateWriter output)
        where TBytes : struct, IItemBytes<TItem>
    {
        var last = items.Length - 1;
        while (last >= 0 && !bytes.IsNews(items[last], output.Since))
        {
            last--;
        }

        // Defaults sort first, so none is past the last news.
        for (var i = 0; i <= last; i++)
        {
            if (i == last || bytes.IsDefault(items[i]) || bytes.IsNews(items[i], output.Since))
            {
                bytes.Encode(items[i], i < last ? 1 : 0, output);
            }
        }

        return last >= 0;
    }

    public static bool IsLast(int flags) => (flags & 1) == 0;

    public static TItem[] Decode<TItem, TBytes>(TBytes bytes, StateReader input)
        where TBytes : struct, IItemBytes<TItem> => DecodeRest(bytes, bytes.Decode(input, out var flags), flags, input);

    /// <summary>The whole list, given its first item and the flags of that.</summary>
    public static TItem[] DecodeRest<TItem, TBytes>(TBytes bytes, TItem item, int flags, StateReader input)
        where TBytes : struct, IItemBytes<TItem>
    {
        List<TItem>? before = null;
        while (!IsLast(flags))
        {
            (before ??= []).Add(item);
            item = bytes.Decode(input, out flags);
            ByteReader.Require(input.IsOriginGuessed || bytes.Compare(before[^1], item) < 0, "writes are out of order");
        }

        ByteReader.Require(!bytes.IsDefault(item), "a member has only its default");
        return before is null ? [item] : [.. before, item];
    }
}
