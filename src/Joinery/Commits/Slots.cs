namespace Joinery.Runtime;

/// <summary>Each write id's latest write, live until a write that has seen it. The default has no writes.</summary>
/// <remarks>An initial value or a default is alone in its list: every write replaces it, even one by a version that never saw it.</remarks>
internal readonly struct Slots<T>
{
    private readonly PerReplica<Slot> _slots;

    public Slots(PerReplica<Slot> slots) => _slots = slots;

    public Slot[] Items => _slots.Items;

    private bool IsAtStart => Items is [{ Commit.HasWriter: false }];

    public Slots<T> Write(T value, Commit commit)
    {
        var own = new Slot(commit, null, value);
        var isAlone = Items is [] || (Items is [var only] && (only.Commit.Replica == commit.Replica || IsAtStart));
        return new(isAlone ? new([own]) : _slots.Select(commit, static (slot, by) => slot.Ended(by)).With(own));
    }

    public Slots<T> Merge(Slots<T> other) => GivesWayTo(other) ? other : other.GivesWayTo(this) ? this : new(_slots.Merge(other._slots));

    public bool IsAtMost(Slots<T> other) => GivesWayTo(other) || _slots.IsAtMost(other._slots);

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

    // A write that ended a slot has a slot of its own, so the slots' commits are enough here.
    public bool HasNews(Since since)
    {
        foreach (var slot in Items)
        {
            if (since.Lacks(slot.Commit))
            {
                return true;
            }
        }

        return false;
    }

    public void AddTo(CommitSummary summary)
    {
        foreach (var slot in Items)
        {
            summary.Add(slot.Commit);
        }
    }

    public bool IsWithin(Cut cut)
    {
        foreach (var slot in Items)
        {
            if (!cut.Includes(slot.Commit))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Drops the writes whose end is stable: no state that can still be merged has them live.</summary>
    public Slots<T> Compact(Compactor compactor) =>
        new(compactor.Keep(_slots, static (slot, by) => slot.EndedBy is not { } end || !by.Stable.Includes(end)));

    private bool GivesWayTo(Slots<T> other) => IsAtStart && other.Items is [{ Commit.HasWriter: true }, ..];

    /// <param name="Commit">The write.</param>
    /// <param name="EndedBy">The earliest write that has seen it, which tells whether a receiver knows that it has ended.</param>
    /// <param name="Value">What it wrote, while it is live.</param>
    public readonly record struct Slot(Commit Commit, Commit? EndedBy, T Value) : IReplicaSlot<Slot>
    {
        public bool IsLive => EndedBy is null;

        public static int CompareOwners(Slot a, Slot b) => Commit.CompareOwners(a.Commit, b.Commit);

        public static Slot Merge(Slot mine, Slot theirs) => IsAtMost(theirs, mine) ? mine : theirs;

        public static bool IsAtMost(Slot mine, Slot theirs)
        {
            var order = Commit.Compare(mine.Commit, theirs.Commit);
            return order < 0 || (order == 0 && (mine.EndedBy is null || (theirs.EndedBy is { } end && Commit.IsAtMost(end, mine.EndedBy))));
        }

        public Slot Ended(Commit by) => IsLive ? new(Commit, by, default!) : this;

        public bool IsNews(Since since) => since.Lacks(Commit) || (EndedBy is { } end && since.Lacks(end));
    }
}
