namespace Joinery.Runtime;

/// <summary>A deleted row goes in two steps. A commit empties it, like an insert of nothing, and once that is stable its entry is dropped.</summary>
/// <remarks>Whether a row can come back depends on other rows. So one replica decides that, and the others merge the decision like any commit.</remarks>
internal static class RowCompaction
{
    /// <summary>Whether all the row's commits are settled, and it has something to empty. The caller knows whether it can come back.</summary>
    public static bool CanBeEmptied<TRow, TMembers>(this RowHistory<TRow, TMembers> history, Compactor sweep)
        where TMembers : struct, IMembers<TMembers, TRow>
    {
        var settled = sweep.Settled;
        return (history.HasRow || HasDeleteInForce(history.Deletes))
            && Array.TrueForAll(history.Incarnations.Items, row => settled.Includes(row.Insert) && row.Marks.IsWithin(settled) && row.Touches.IsWithin(settled))
            && Array.TrueForAll(history.Deletes.Items, delete => settled.Includes(delete.Commit));
    }

    public static RowHistory<TRow, TMembers> Emptied<TKey, TRow, TMembers>(this RowHistory<TRow, TMembers> history, Compactor sweep)
        where TMembers : struct, IRowMembers<TMembers, TRow, TKey> => new(
            history.Incarnations
                .Select(0, static (old, _) => new(old.Insert, true, default, default, default))
                .With(new(sweep.Empty(), true, TMembers.WithKey(default, history.StoredKey<TKey, TRow, TMembers>()), default, default)),
            history.Deletes.Select(0, static (delete, _) => delete with { IsVoid = true }));

    /// <summary>The key in the form that every replica has. A tree has it in whichever form came first.</summary>
    public static TKey StoredKey<TKey, TRow, TMembers>(this RowHistory<TRow, TMembers> history)
        where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
    {
        var incarnations = history.Incarnations.Items;
        var latest = 0;
        for (var i = 0; i < incarnations.Length; i++)
        {
            if (!incarnations[i].IsSuperseded)
            {
                return TMembers.StoredKey(incarnations[i].Members);
            }

            latest = Commit.IsAtMost(incarnations[latest].Insert, incarnations[i].Insert) ? i : latest;
        }

        return TMembers.StoredKey(incarnations[latest].Members);
    }

    /// <summary>Whether a commit that is not stable may have overwritten a foreign key without leaving a mark on the parent that it named.</summary>
    /// <remarks>A move marks the parent that it leaves. An insert over a hidden row does not, nor an update for the inserts that are out of view.</remarks>
    public static bool MayHaveLostKeys<TRow, TMembers>(this RowHistory<TRow, TMembers> history, Cut stable)
        where TMembers : struct, IMembers<TMembers, TRow>
    {
        var incarnations = history.Incarnations.Items;
        if (history is { Incarnations.Items: [_], Deletes.Items: [] })
        {
            return false;
        }

        var rivals = Array.FindAll(incarnations, static incarnation => !incarnation.IsSuperseded);
        return Array.Exists(rivals, rival => !stable.Includes(rival.Insert) || (rivals.Length > 1 && !rival.Marks.IsWithin(stable)));
    }

    /// <summary>A history without incarnations is no entry.</summary>
    public static RowHistory<TRow, TMembers> Compact<TRow, TMembers>(this RowHistory<TRow, TMembers> history, Compactor compactor)
        where TMembers : struct, IMembers<TMembers, TRow>
    {
        var (incarnations, deletes) = history;
        foreach (ref readonly var incarnation in incarnations.Items.AsSpan())
        {
            if (!compactor.Stable.Includes(incarnation.Insert))
            {
                return history;
            }
        }

        // A delete that was concurrent with the emptying keeps the entry until it is emptied again.
        if (!history.HasRow && HasDeleteInForce(deletes))
        {
            return history;
        }

        incarnations = compactor.Keep(incarnations, static (incarnation, _) => !incarnation.IsSuperseded);
        deletes = compactor.Keep(deletes, static (delete, _) => !delete.IsVoid);

        // With several, a removal in one may be all that hides an older copy of the write in another.
        if (incarnations.Items is [var only])
        {
            var dropped = compactor.Dropped;
            var compacted = new Incarnation<TRow, TMembers>(only.Insert, false, TMembers.Compact(only.Members, compactor), only.Marks.Compact(compactor), only.Touches.Compact(compactor))
            {
                Unknown = only.Unknown?.Compact(compactor),
            };
            incarnations = compactor.Dropped == dropped ? incarnations : new([compacted]);
        }

        return new(incarnations, deletes);
    }

    private static bool HasDeleteInForce(PerReplica<RowDelete> deletes) => Array.Exists(deletes.Items, static delete => !delete.IsVoid);
}
