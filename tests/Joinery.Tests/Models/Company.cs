namespace Joinery.Tests;

/// <summary>Every kind of foreign key: chains, self-references, a cycle of tables, nullable and mixed keys, and a join table.</summary>
[Replicated]
public partial record Company(Table<int, Unit> Units, Table<int, Team> Teams, Table<int, Person> People, Table<(int, int), Seat> Seats);

[ReplicatedRow(DeleteConflict.DeleteWins)]
public partial record Unit([PrimaryKey] int Id, [Lww] int Label, [Additive] long Score, [ForeignKey<Unit>(Cascade = true)] int? Parent);

[ReplicatedRow]
public partial record Team(
    [PrimaryKey] int Id,
    [Lww] int Label,
    [Additive] long Score,
    [ForeignKey<Unit>(DeleteConflict.DeleteWins, Cascade = true)] int Unit,
    [ForeignKey<Person>] int? Lead);

[ReplicatedRow]
public partial record Person(
    [PrimaryKey] int Id,
    [Lww] int Label,
    [Additive] long Score,
    [ForeignKey<Team>(Cascade = true)] int? Team,
    [ForeignKey<Person>(DeleteConflict.DeleteWins)] int? Mentor);

[ReplicatedRow(DeleteConflict.DeleteWins)]
public partial record Seat(
    [PrimaryKey, ForeignKey<Team>(Cascade = true)] int Team,
    [PrimaryKey, ForeignKey<Person>(DeleteConflict.DeleteWins, Cascade = true)] int Person,
    [Lww] int Label,
    [Additive] long Score);
