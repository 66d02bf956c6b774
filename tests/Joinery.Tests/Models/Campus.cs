namespace Joinery.Tests;

/// <summary>Rows that can be deleted safely, under every kind of foreign key, with cycles within a table and between two.</summary>
[Replicated]
public partial record Campus(Table<int, Faculty> Faculties, Table<int, Lecturer> Lecturers, Table<int, Handout> Handouts)
{
    public static Campus Empty => new(Table<int, Faculty>.Empty, Table<int, Lecturer>.Empty, Table<int, Handout>.Empty);

    public Campus Put(Faculty row) => this with { Faculties = Faculties.ContainsKey(row.Id) ? Faculties.Update(row.Id, _ => row) : Faculties.Insert(row) };

    public Campus Put(Lecturer row) => this with { Lecturers = Lecturers.ContainsKey(row.Id) ? Lecturers.Update(row.Id, _ => row) : Lecturers.Insert(row) };

    public Campus Put(Handout row) => this with { Handouts = Handouts.ContainsKey(row.Id) ? Handouts.Update(row.Id, _ => row) : Handouts.Insert(row) };

    public Campus WithoutFaculty(int id) => this with { Faculties = Faculties.Delete(id) };

    public Campus WithoutLecturer(int id) => this with { Lecturers = Lecturers.Delete(id) };

    public Campus WithoutHandout(int id) => this with { Handouts = Handouts.Delete(id) };
}

[ReplicatedRow(SafeDelete = true)]
public partial record Faculty([PrimaryKey] int Id, [ForeignKey<Lecturer>] int? Dean = null, [Lww] int Birth = 0, [Additive] int Edits = 0);

[ReplicatedRow(DeleteConflict.DeleteWins, SafeDelete = true)]
public partial record Lecturer(
    [PrimaryKey] int Id,
    [ForeignKey<Faculty>(Cascade = true)] int? Faculty = null,
    [ForeignKey<Lecturer>(DeleteConflict.DeleteWins, Cascade = true)] int? Sponsor = null,
    [Lww] int Birth = 0,
    [Additive] int Edits = 0);

[ReplicatedRow]
public partial record Handout([PrimaryKey] int Id, [MultiValue, ForeignKey<Lecturer>(Cascade = true)] Siblings<int?> Author, [Lww] int Birth = 0, [Additive] int Edits = 0);

/// <summary>Safe deletion in nested records, under an invariant, beside operations, locks and escrow.</summary>
[Replicated]
public partial record Marina(Pier North, [StoredName("Old")] Pier South, [Coordinated] int Fee = 0)
{
    [Invariant]
    public bool HasBerths => !North.Berths.IsEmpty;

    [Operation]
    public Marina Scrap(string berth) => this with { North = new(North.Berths.Delete(berth)) };

    [Operation]
    public Marina Charge(int fee) => this with { Fee = fee };
}

[Replicated]
public partial record Pier(Table<string, Berth> Berths);

[ReplicatedRow(SafeDelete = true)]
public partial record Berth([PrimaryKey] string Name, [Escrow(Min = 0)] int Water = 5);
