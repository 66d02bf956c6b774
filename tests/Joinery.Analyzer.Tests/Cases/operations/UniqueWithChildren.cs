// expect: proved
// A key into a table with a unique member is coordinated too.
using Joinery;

namespace Cases.UniqueWithChildren;

[ReplicatedRow]
public partial record User([PrimaryKey] int Id, [Coordinated, Unique] string? Email);

[ReplicatedRow]
public partial record Post([PrimaryKey] int Id, [ForeignKey<User>(Cascade = true)] int Author);

[Replicated]
public partial record Blog(Table<int, User> Users, Table<int, Post> Posts);
