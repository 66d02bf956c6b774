// expect: proved
// A key into its own table, and a join table whose key is made of foreign keys.
using Joinery;

namespace Cases.FolderTree;

[ReplicatedRow]
public partial record Folder([PrimaryKey] int Id, [ForeignKey<Folder>(Cascade = true)] int? Parent);

[ReplicatedRow(DeleteConflict.DeleteWins)]
public partial record User([PrimaryKey] string Name, [ForeignKey<User>(DeleteConflict.DeleteWins)] string? Manager);

[ReplicatedRow]
public partial record Share(
    [PrimaryKey, ForeignKey<Folder>(Cascade = true)] int Folder,
    [PrimaryKey, ForeignKey<User>(DeleteConflict.DeleteWins, Cascade = true)] string User);

[Replicated]
public partial record Drive(Table<int, Folder> Folders, Table<string, User> Users, Table<(int, string), Share> Shares);
