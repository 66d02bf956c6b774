// expect: proved
// Cancelling frees hours, so it needs no lock on them.
using Joinery;

namespace Cases.RoomsWithCancelling;

[ReplicatedRow]
public partial record Booking([PrimaryKey] Guid Id, [Lww(Group = "slot")] int From, [Lww(Group = "slot")] int To)
{
    [Invariant] public bool NotEmpty => From < To;
}

[Replicated]
public partial record Calendar(Table<Guid, Booking> Bookings)
{
    [Invariant] public bool NoOverlap => Bookings.All(a => Bookings.All(b => a.Id == b.Id || a.To <= b.From || b.To <= a.From));

    [Operation, RangeLock("hours", nameof(from), nameof(to)), ExclusiveLock("id", Per = nameof(id))]
    public Calendar Book(Guid id, int from, int to) => new(Bookings.Insert(new(id, from, to)));

    [Operation, ExclusiveLock("id", Per = nameof(id))] public Calendar Cancel(Guid id) => new(Bookings.Delete(id));
}
