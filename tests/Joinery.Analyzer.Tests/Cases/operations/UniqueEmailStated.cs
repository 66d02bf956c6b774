// expect: proved
// The same rule in the user's words.
using Joinery;

namespace Cases.UniqueEmailStated;

[ReplicatedRow]
public partial record User([PrimaryKey] int Id, [Lww, Unique] string Email);

[Replicated]
public partial record Directory(Table<int, User> Users)
{
    [Invariant] public bool OneUserPerEmail => Users.All(a => Users.All(b => a.Id == b.Id || a.Email != b.Email));
}
