namespace Joinery.Tests;

/// <summary>Foreign keys that keep all their targets, with and without a cascade.</summary>
[Replicated]
public partial record Gallery(Table<string, Hall> Halls, Table<int, Painting> Paintings, Table<int, Sculpture> Sculptures)
{
    public static Gallery Initial { get; } = new(
        Table<string, Hall>.Empty.Insert(new("east")).Insert(new("north")).Insert(new("west")),
        Table<int, Painting>.Empty.Insert(new(1, "north")),
        Table<int, Sculpture>.Empty.Insert(new(1, (string?)null)));

    public Gallery Hang(Siblings<string> hall) => this with { Paintings = Paintings.Update(1, painting => painting with { Hall = hall }) };

    public Gallery Place(string? hall) => this with { Sculptures = Sculptures.Update(1, sculpture => sculpture with { Hall = hall }) };

    public Gallery Close(string hall) => this with { Halls = Halls.Delete(hall) };
}

[ReplicatedRow(DeleteConflict.DeleteWins)]
public partial record Hall([PrimaryKey] string Name);

[ReplicatedRow]
public partial record Painting([PrimaryKey] int Id, [MultiValue, ForeignKey<Hall>(Cascade = true)] Siblings<string> Hall, [Lww] string Caption = "");

[ReplicatedRow]
public partial record Sculpture([PrimaryKey] int Id, [MultiValue, ForeignKey<Hall>] Siblings<string?> Hall);

[Replicated]
public partial record Rota(Table<int, Duty> Duties);

[ReplicatedRow]
public partial record Duty([PrimaryKey] int Id, [MultiValue, ForeignKey<Duty>(DeleteConflict.Coordinated)] Siblings<int?> After, [Lww] string Note = "");
