namespace Joinery.Tests;

[Replicated]
public partial record Forum(
    Table<int, User> Users,
    Table<int, Post> Posts,
    Table<int, Reply> Replies,
    Table<int, Vote> Votes,
    [Coordinated] int Edition = 0,
    [Additive] int Visits = 0)
{
    public static Forum Empty => new(Table<int, User>.Empty, Table<int, Post>.Empty, Table<int, Reply>.Empty, Table<int, Vote>.Empty);

    public Forum Insert(User user) => this with { Users = Users.Insert(user) };

    public Forum Insert(Post post) => this with { Posts = Posts.Insert(post) };

    public Forum Update(int id, Func<User, User> change) => this with { Users = Users.Update(id, change) };

    public Forum Delete(int id) => this with { Users = Users.Delete(id) };
}

[ReplicatedRow]
public partial record User([PrimaryKey] int Id, [Lww, Unique] string? Email, [Lww] string Name = "", [Coordinated] int Rank = 0);

[ReplicatedRow(DeleteConflict.Coordinated)]
public partial record Post([PrimaryKey] int Id, [ForeignKey<User>(Cascade = true)] int? Author);

[ReplicatedRow(DeleteConflict.Coordinated)]
public partial record Reply([PrimaryKey] int Id, [ForeignKey<Post>(DeleteConflict.Coordinated, Cascade = true)] int Post);

[ReplicatedRow]
public partial record Vote([PrimaryKey] int Id, [ForeignKey<Post>(DeleteConflict.DeleteWins, Cascade = true)] int Post);
