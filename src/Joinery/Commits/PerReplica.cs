namespace Joinery.Runtime;

/// <summary>At most one slot for each owner, in owner order, merged slot by slot. The default is empty.</summary>
internal readonly struct PerReplica<TSlot>
    where TSlot : IReplicaSlot<TSlot>
{
    private readonly TSlot[]? _items;

    /// <summary>Takes slots that are in order.</summary>
    public PerReplica(TSlot[] items) => _items = items;

    /// <summary>The slots. Never write to this array.</summary>
    public TSlot[] Items => _items ?? [];

    /// <summary>Adds a slot, or replaces the one with its owner.</summary>
    public PerReplica<TSlot> With(TSlot slot)
    {
        var items = Items;
        var at = 0;
        while (at < items.Length && TSlot.CompareOwners(items[at], slot) < 0)
        {
            at++;
        }

        var replaces = at < items.Length && TSlot.CompareOwners(items[at], slot) == 0;
        return new(replaces ? Arrays.Replace(items, at, slot) : Arrays.Insert(items, at, slot));
    }

    /// <summary>Changes every slot. The change must keep its owner.</summary>
    public PerReplica<TSlot> Select<TArgument>(TArgument argument, Func<TSlot, TArgument, TSlot> change)
    {
        if (_items is null)
        {
            return this;
        }

        var changed = new TSlot[_items.Length];
        for (var i = 0; i < changed.Length; i++)
        {
            changed[i] = change(_items[i], argument);
        }

        return new(changed);
    }

    /// <summary>The position of the slot with this one's owner, or a negative number.</summary>
    public int IndexOf(TSlot slot) => Items.AsSpan().BinarySearch(new ByOwner(slot));

    /// <summary>These very slots if all are kept.</summary>
    public PerReplica<TSlot> Where<TArgument>(TArgument argument, Func<TSlot, TArgument, bool> keep)
    {
        List<TSlot>? kept = null;
        var items = Items;
        for (var i = 0; i < items.Length; i++)
        {
            if (keep(items[i], argument))
            {
                kept?.Add(items[i]);
            }
            else
            {
                kept ??= [.. items.AsSpan(0, i)];
            }
        }

        return kept is null ? this : new([.. kept]);
    }

    public PerReplica<TSlot> Merge(PerReplica<TSlot> other)
    {
        if (other.IsAtMost(this))
        {
            return this;
        }

        if (IsAtMost(other))
        {
            return other;
        }

        TSlot[] mine = Items, theirs = other.Items;
        var merged = new List<TSlot>(mine.Length + theirs.Length);
        for (int i = 0, j = 0; i < mine.Length || j < theirs.Length;)
        {
            var order = i == mine.Length ? 1 : j == theirs.Length ? -1 : TSlot.CompareOwners(mine[i], theirs[j]);
            merged.Add(order < 0 ? mine[i++] : order > 0 ? theirs[j++] : TSlot.Merge(mine[i++], theirs[j++]));
        }

        return new([.. merged]);
    }

    public bool IsAtMost(PerReplica<TSlot> other)
    {
        if (_items == other._items)
        {
            return true;
        }

        var theirs = other.Items;
        var at = 0;
        foreach (var slot in Items)
        {
            while (at < theirs.Length && TSlot.CompareOwners(theirs[at], slot) < 0)
            {
                at++;
            }

            if (at == theirs.Length || TSlot.CompareOwners(theirs[at], slot) != 0 || !TSlot.IsAtMost(slot, theirs[at]))
            {
                return false;
            }
        }

        return true;
    }

    private readonly struct ByOwner(TSlot slot) : IComparable<TSlot>
    {
        public int CompareTo(TSlot? other) => TSlot.CompareOwners(slot, other!);
    }
}
