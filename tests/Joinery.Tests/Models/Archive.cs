namespace Joinery.Tests;

/// <summary>A coordinated foreign key between tables that are not coordinated themselves.</summary>
[Replicated]
public partial record Archive(Table<string, Folder> Folders, Table<int, Sheet> Sheets);

[ReplicatedRow(DeleteConflict.DeleteWins)]
public partial record Folder([PrimaryKey] string Name, [Lww] int Colour = 0);

[ReplicatedRow]
public partial record Sheet([PrimaryKey] int Id, [ForeignKey<Folder>(DeleteConflict.Coordinated)] string? Folder);
