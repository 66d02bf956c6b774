// expect: proved
// No commit may delete the row, and replacing it leaves one.
using Joinery;

namespace Cases.RowThatStays;

[ReplicatedRow(DeleteConflict.DeleteWins)]
public partial record User([PrimaryKey] string Name, [Lww] string Mail);

[Replicated]
public partial record Users(Table<string, User> All)
{
    [Invariant] public bool HasRoot => All.ContainsKey("root");
}
