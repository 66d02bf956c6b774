// expect: proved
// The value's lock keeps addresses apart, and the row's keeps a deleted one from returning.
using Joinery;

namespace Cases.UniqueEmail;

[ReplicatedRow]
public partial record User([PrimaryKey] int Id, [Lww, Unique] string Email, [Lww] string Name);

[Replicated]
public partial record Directory(Table<int, User> Users);
