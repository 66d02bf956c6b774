// expect: proved
// Writing a task shares the lock of each of its owners, so no deleted user returns with an address that was given away.
using Joinery;

namespace Cases.UniqueWithSiblingChildren;

[ReplicatedRow]
public partial record User([PrimaryKey] int Id, [Lww, Unique] string Email);

[ReplicatedRow]
public partial record Chore([PrimaryKey] int Id, [MultiValue, ForeignKey<User>(Cascade = true)] Siblings<int> Owner);

[Replicated]
public partial record Board(Table<int, User> Users, Table<int, Chore> Chores);
