namespace Joinery.Runtime;

/// <summary>Each replica's latest write, live until a write that has seen it. The default has no writes.</summary>
internal readonly struct Slots<T>
{
    private readonly PerReplica<Slot> _slots;

    private Slots(PerReplica<Slot> slots) => _slots = slots;

    public Slot[] Items => _slots.Items;

    public Slots<T> Write(T value, Commit commit)
    {
        var own = new Slot(commit, true, value);
        var onlyOwn = Items is [var only] && only.Commit.Replica == commit.Replica;
        return new((onlyOwn ? _slots : _slots.Select(0, static (slot, _) => new(slot.Commit, false, default!))).With(own));
    }

    public Slots<T> Merge(Slots<T> other) => new(_slots.Merge(other._slots));

    public bool IsAtMost(Slots<T> other) => _slots.IsAtMost(other._slots);

    public bool HasLive(T value)
    {
        foreach (var slot in Items)
        {
            if (slot.IsLive && EqualityComparer<T>.Default.Equals(slot.Value, value))
            {
                return true;
            }
        }

        return false;
    }

    public readonly record struct Slot(Commit Commit, bool IsLive, T Value) : IReplicaSlot<Slot>
    {
        public static int CompareOwners(Slot a, Slot b) => Commit.CompareOwners(a.Commit, b.Commit);

        public static Slot Merge(Slot mine, Slot theirs) => IsAtMost(theirs, mine) ? mine : theirs;

        public static bool IsAtMost(Slot mine, Slot theirs)
        {
            var order = Commit.Compare(mine.Commit, theirs.Commit);
            return order < 0 || (order == 0 && (mine.IsLive || !theirs.IsLive));
        }
    }
}
