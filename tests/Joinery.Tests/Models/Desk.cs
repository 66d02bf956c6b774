namespace Joinery.Tests;

/// <summary>Every policy, at the root and in the rows of both kinds of table.</summary>
[Replicated]
public partial record Desk(Table<int, Card> Cards, Table<int, Slip> Slips, Profile Profile)
{
    public static Desk Empty => new(Table<int, Card>.Empty, Table<int, Slip>.Empty, new());
}

[ReplicatedRow]
public partial record Card([PrimaryKey] int Id, [Lww] int Label, [Additive] long Score, Profile Profile);

[ReplicatedRow(DeleteConflict.DeleteWins)]
public partial record Slip([PrimaryKey] int Id, [Lww] int Label, [Additive] long Score, Profile Profile);

/// <summary>An earlier version, with one table and no profiles.</summary>
[Replicated, StoredName(nameof(Desk))]
public partial record OldDesk(Table<int, OldCard> Cards);

[ReplicatedRow]
public partial record OldCard([PrimaryKey] int Id, [Lww] int Label, [Additive] long Score);
