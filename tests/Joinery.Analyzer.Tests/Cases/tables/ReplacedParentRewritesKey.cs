// expect: JOIN201
// Replacing a parent writes its children's delete-wins keys again, and that write can win.
using Joinery;

namespace Cases.ReplacedParentRewritesKey;

[ReplicatedRow]
public partial record Parent([PrimaryKey] int Id);

[ReplicatedRow]
public partial record Child([PrimaryKey] int Id, [ForeignKey<Parent>(DeleteConflict.DeleteWins)] int Parent, [Lww] int Copy)
{
    [Invariant] public bool Same => Parent == Copy;
}

[Replicated]
public partial record Family(Table<int, Parent> Parents, Table<int, Child> Children);
