namespace Joinery.Benchmarks.Rules;

/// <summary>The same tables under each kind of rule.</summary>
internal interface IHotel<TSelf>
{
    Table<int, Room> Rooms { get; }

    Table<int, Booking> Bookings { get; }

    bool Holds { get; }

    /// <summary>For a rule whose full evaluation is too slow to wait for, its test of one booking.</summary>
    Func<Booking, bool> SlowTest => null;

    static abstract TSelf Of(Table<int, Room> rooms, Table<int, Booking> bookings);
}

[ReplicatedRow]
internal sealed partial record Room([PrimaryKey] int Id, [Lww] int Beds);

[ReplicatedRow]
internal sealed partial record Booking([PrimaryKey] int Id, [Lww] int Room, [Lww] int From, [Lww] int To, [Lww] int Guests);

[Replicated]
internal sealed partial record Unruled(Table<int, Room> Rooms, Table<int, Booking> Bookings) : IHotel<Unruled>
{
    public bool Holds => true;

    public static Unruled Of(Table<int, Room> rooms, Table<int, Booking> bookings) => new(rooms, bookings);
}

[Replicated]
internal sealed partial record Plain(Table<int, Room> Rooms, Table<int, Booking> Bookings) : IHotel<Plain>
{
    [Invariant]
    public bool Holds => Bookings.All(booking => booking.From < booking.To);

    public static Plain Of(Table<int, Room> rooms, Table<int, Booking> bookings) => new(rooms, bookings);
}

[Replicated]
internal sealed partial record Counted(Table<int, Room> Rooms, Table<int, Booking> Bookings) : IHotel<Counted>
{
    [Invariant]
    public bool Holds => Bookings.Count(booking => booking.Guests % 2 == 0) <= 1_000_000;

    public static Counted Of(Table<int, Room> rooms, Table<int, Booking> bookings) => new(rooms, bookings);
}

[Replicated]
internal sealed partial record Summed(Table<int, Room> Rooms, Table<int, Booking> Bookings) : IHotel<Summed>
{
    [Invariant]
    public bool Holds => Bookings.Sum(booking => booking.Guests) <= 100_000_000;

    public static Summed Of(Table<int, Room> rooms, Table<int, Booking> bookings) => new(rooms, bookings);
}

[Replicated]
internal sealed partial record LookedUp(Table<int, Room> Rooms, Table<int, Booking> Bookings) : IHotel<LookedUp>
{
    [Invariant]
    public bool Holds => Bookings.All(booking => booking.Guests <= Rooms[booking.Room].Beds);

    public static LookedUp Of(Table<int, Room> rooms, Table<int, Booking> bookings) => new(rooms, bookings);
}

[Replicated]
internal sealed partial record Unique(Table<int, Room> Rooms, Table<int, Booking> Bookings) : IHotel<Unique>
{
    [Invariant]
    public bool Holds => Bookings.All(IsUnique);

    Func<Booking, bool> IHotel<Unique>.SlowTest => IsUnique;

    public static Unique Of(Table<int, Room> rooms, Table<int, Booking> bookings) => new(rooms, bookings);

    private bool IsUnique(Booking a) => Bookings.All(b => a.Id == b.Id || a.From != b.From);
}

[Replicated]
internal sealed partial record ApartInRoom(Table<int, Room> Rooms, Table<int, Booking> Bookings) : IHotel<ApartInRoom>
{
    [Invariant]
    public bool Holds => Bookings.All(IsApart);

    Func<Booking, bool> IHotel<ApartInRoom>.SlowTest => IsApart;

    public static ApartInRoom Of(Table<int, Room> rooms, Table<int, Booking> bookings) => new(rooms, bookings);

    private bool IsApart(Booking a) => Bookings.All(b => a.Id == b.Id || a.Room != b.Room || a.To <= b.From || b.To <= a.From);
}

[Replicated]
internal sealed partial record Apart(Table<int, Room> Rooms, Table<int, Booking> Bookings) : IHotel<Apart>
{
    [Invariant]
    public bool Holds => Bookings.All(IsApart);

    Func<Booking, bool> IHotel<Apart>.SlowTest => IsApart;

    public static Apart Of(Table<int, Room> rooms, Table<int, Booking> bookings) => new(rooms, bookings);

    private bool IsApart(Booking a) => Bookings.All(b => a.Id == b.Id || a.To <= b.From || b.To <= a.From);
}
