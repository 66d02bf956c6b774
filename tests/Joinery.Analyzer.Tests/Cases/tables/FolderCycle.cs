// expect: JOIN201
// Two folders are each moved into the other.
using Joinery;

namespace Cases.FolderCycle;

[ReplicatedRow]
public partial record Folder([PrimaryKey] int Id, [ForeignKey<Folder>] int? Parent);

[Replicated]
public partial record Drive(Table<int, Folder> Folders)
{
    [Invariant] public bool NoShortCycle => Folders.All(folder => folder.Parent is not { } parent || Folders[parent].Parent != folder.Id);
}
