using System.Collections.Immutable;

namespace Joinery;

/// <summary>Helpers for hand-written merges.</summary>
public static class MergeExtensions
{
    /// <summary>Gives every key of either dictionary. Where both have the key, its value is <c>merge(mine, theirs)</c>.</summary>
    public static ImmutableDictionary<TKey, TValue> MergeByKey<TKey, TValue>(
        this ImmutableDictionary<TKey, TValue> mine,
        ImmutableDictionary<TKey, TValue> theirs,
        Func<TValue, TValue, TValue> merge)
        where TKey : notnull
    {
        ArgumentNullException.ThrowIfNull(mine);
        ArgumentNullException.ThrowIfNull(theirs);
        ArgumentNullException.ThrowIfNull(merge);
        var merged = mine.ToBuilder();
        foreach (var (key, value) in theirs)
        {
            merged[key] = mine.TryGetValue(key, out var own) ? merge(own, value) : value;
        }

        return merged.ToImmutable();
    }
}
