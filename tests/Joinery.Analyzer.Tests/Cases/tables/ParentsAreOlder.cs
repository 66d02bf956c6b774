// expect: proved
// Parents have smaller ids, so there is no cycle.
using Joinery;

namespace Cases.ParentsAreOlder;

[ReplicatedRow]
public partial record Folder([PrimaryKey] int Id, [ForeignKey<Folder>(Cascade = true)] int? Parent)
{
    [Invariant] public bool Older => Parent is null || Parent < Id;
}

[Replicated]
public partial record Drive(Table<int, Folder> Folders);
