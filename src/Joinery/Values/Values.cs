namespace Joinery.Runtime;

/// <summary>What follows from the rules of a type.</summary>
internal static class Values<T, TRules>
    where TRules : IValueRules<T>
{
    /// <summary>Validates a new value and tells whether it differs from the current one.</summary>
    public static bool IsChange(T current, T value, string member)
    {
        if (!typeof(T).IsValueType && ReferenceEquals(current, value))
        {
            return false;
        }

        TRules.Validate(value, member);
        return !TRules.Same(current, value);
    }

    public static T Validated(T value, string member)
    {
        TRules.Validate(value, member);
        return value;
    }

    /// <summary>Validates a first value. A default is never sent, and has to exist even for a record that refuses zeros.</summary>
    public static T Starting(T value, Writer writer, string member) => writer.IsDefault ? value : Validated(value, member);

    public static void ValidateAll(IEnumerable<T>? items, string member)
    {
        foreach (var item in items ?? throw Refusals.Null(member))
        {
            TRules.Validate(item, member);
        }
    }

    public static void EncodeAll(IReadOnlyCollection<T> items, ByteWriter output)
    {
        output.Count(items.Count);
        foreach (var item in items)
        {
            TRules.Encode(item, output);
        }
    }

    /// <summary>Reads items, which must rise in <paramref name="order"/> if there is one. Room is made only for those that arrive.</summary>
    public static List<T> DecodeAll(ByteReader input, Comparison<T>? order = null)
    {
        List<T> items = [];
        for (var count = input.Count(); items.Count < count;)
        {
            items.Add(TRules.Decode(input));
            ByteReader.Require(order is null || items.Count == 1 || order(items[^2], items[^1]) < 0, "the items of a set or dictionary are out of order");
        }

        return items;
    }

    /// <summary>Zero only for values that are the same.</summary>
    public static int CompareExactly(T a, T b) => TRules.Compare(a, b) is var order and not 0 ? order : TRules.CompareForm(a, b);

    public static T[]? Sorted(IEnumerable<T>? items)
    {
        var sorted = items?.ToArray();
        sorted.AsSpan().Sort(CompareExactly);
        return sorted;
    }

    public static string CanonicalItems(IEnumerable<T>? items) => items is null ? CanonicalText.Null : CanonicalText.Of(items.Select(TRules.Canonical));

    public static bool SameItems(IEnumerable<T>? a, IEnumerable<T>? b) => CompareItems(a, b, static (x, y) => TRules.Same(x, y) ? 0 : 1) == 0;

    /// <summary>Dictionary order, with null first.</summary>
    public static int CompareItems(IEnumerable<T>? a, IEnumerable<T>? b, Comparison<T> compare)
    {
        if (ReferenceEquals(a, b))
        {
            return 0;
        }

        if (a is null || b is null)
        {
            return a is null ? -1 : 1;
        }

        using IEnumerator<T> left = a.GetEnumerator(), right = b.GetEnumerator();
        while (left.MoveNext())
        {
            var order = right.MoveNext() ? compare(left.Current, right.Current) : 1;
            if (order != 0)
            {
                return order;
            }
        }

        return right.MoveNext() ? -1 : 0;
    }
}
