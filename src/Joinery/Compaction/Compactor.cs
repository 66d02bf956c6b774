using System.ComponentModel;
using System.Runtime.InteropServices;

namespace Joinery.Runtime;

/// <summary>One walk over a state that drops what was stable and dead in a round. Generated code only passes it on.</summary>
/// <remarks>
/// What goes depends only on the piece of state and the round, so each side can drop it by itself before a merge.
/// Where one side keeps a piece for the sake of a commit that the other lacks, the changes that bring the commit bring the piece again.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Compactor
{
    private readonly Commit? _sweep;

    internal Compactor(Rounds rounds, long round, Commit? sweep = null) =>
        (Stable, Settled, _sweep) = (rounds.Through(round - Rounds.StableLag), rounds.Through(round - Rounds.SettledLag), sweep);

    /// <summary>The commit that also empties deleted rows, or null if this walk only drops.</summary>
    public Writer? Sweeper => _sweep is null ? null : new(_sweep, Commit.First) { Sweep = this };

    internal Cut Stable { get; }

    /// <summary>The commits that all which are not stable have seen.</summary>
    internal Cut Settled { get; }

    /// <summary>Whether it walks part of a row in a message, where a settled set element may come without the removal that ended it.</summary>
    internal bool IsForChanges { get; init; }

    internal bool SkipsTables { get; init; }

    /// <summary>Rises with every change, so that a caller can keep the objects that have none.</summary>
    internal long Dropped { get; private set; }

    internal bool HasEmptiedRows { get; private set; }

    /// <summary>Counts a row as emptied, and gives the commit that does it.</summary>
    internal Commit Empty()
    {
        (HasEmptiedRows, Dropped) = (true, Dropped + 1);
        return _sweep!;
    }

    internal PerReplica<TSlot> Keep<TSlot>(PerReplica<TSlot> slots, Func<TSlot, Compactor, bool> keep)
        where TSlot : IReplicaSlot<TSlot>
    {
        var kept = slots.Where(this, keep);
        Dropped += slots.Items.Length - kept.Items.Length;
        return kept;
    }

    /// <summary>Replaces each value of a map by what <paramref name="change"/> gives, and removes it if that is null.</summary>
    internal SortedMap<TKey, TValue> Rewrite<TKey, TValue, TArgument>(SortedMap<TKey, TValue> map, TArgument argument, Func<TKey, TValue, Compactor, TArgument, TValue?> change)
        where TValue : class
    {
        (List<TKey> Keys, List<TValue> Values, List<TKey> Removed)? edits = null;
        var count = 0;
        foreach (var (key, value) in map.Items())
        {
            count++;
            if (change(key, value, this, argument) is var changed && changed != value)
            {
                var (keys, values, removed) = edits ??= ([], [], []);
                (changed is null ? removed : keys).Add(key);
                values.AddRange(changed is null ? [] : [changed]);
                Dropped++;
            }
        }

        if (edits is not var (changedKeys, changedValues, removedKeys))
        {
            return map;
        }

        map = removedKeys.Aggregate(map.SetAll(CollectionsMarshal.AsSpan(changedKeys), CollectionsMarshal.AsSpan(changedValues)), static (rest, key) => rest.Remove(key));

        // Removal leaves thin nodes.
        return removedKeys.Count * 2 <= count
            ? map
            : new SortedMap<TKey, TValue>(map.Order).SetAll([.. map.Items().Select(item => item.Key)], [.. map.Items().Select(item => item.Value)]);
    }
}
