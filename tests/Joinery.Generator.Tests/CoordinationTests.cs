using Joinery.Generator.Tests.Support;

namespace Joinery.Generator.Tests;

/// <summary>Generated code tells the real runtime of each lock and each escrow member.</summary>
public class CoordinationTests
{
    private const string Site = """
        [Replicated] partial record Wallet([Escrow(Min = 0)] int Credit, [Coordinated] string Bank);
        [ReplicatedRow] partial record User([PrimaryKey] int Id, [Lww, Unique] string? Mail, Wallet Wallet);
        [ReplicatedRow] partial record Post([PrimaryKey] int Id, [ForeignKey<User>(Cascade = true)] int? Author);
        [ReplicatedRow] partial record Reply([PrimaryKey] int Id, [ForeignKey<Post>(Cascade = true)] int Post);
        [ReplicatedRow] partial record Like([PrimaryKey] int Id, [ForeignKey<Post>(DeleteConflict.DeleteWins, Cascade = true)] int Post);
        [Replicated] partial record R(Table<int, User> Users, Table<int, Post> Posts, Table<int, Reply> Replies, Table<int, Like> Likes, Wallet Wallet)
        {
            public static R Initial => new(
                Table<int, User>.Empty.Insert(new(1, "a", new(5, ""))),
                Table<int, Post>.Empty.Insert(new(1, 1)),
                Table<int, Reply>.Empty,
                Table<int, Like>.Empty,
                new(3, ""));
        }
        """;

    [Theory]
    [InlineData("""Wallet = new(3, "new")""", "Wallet.Bank")]
    [InlineData("""Users = v.Users.Update(1, u => u with { Mail = "b" })""", "Users")]
    [InlineData("Users = v.Users.Delete(1)", "Users")]
    [InlineData("Posts = v.Posts.Insert(new(2, null))", "Posts")]
    [InlineData("Replies = v.Replies.Insert(new(1, 1))", "lock")]
    [InlineData("Likes = v.Likes.Insert(new(1, 1))", "accepted")]
    [InlineData("""Wallet = new(2, "")""", "accepted")]
    public async Task Only_the_async_form_makes_a_change_that_needs_a_lock(string change, string expected) => Assert.Contains(expected, await Scripts.RunAsync(
        Site,
        $$"""
        await new R.Replica(R.Initial).UpdateAsync(v => v with { {{change}} });
        return Refusal(() => new R.Replica(R.Initial).Update(v => v with { {{change}} }));
        """));

    [Fact]
    public async Task Two_replicas_cannot_take_one_unique_value() => Assert.Contains("Mail", await Scripts.RunAsync(
        Site,
        """
        var a = new R.Replica(R.Initial);
        var b = a.Fork();
        await a.UpdateAsync(v => v with { Users = v.Users.Insert(new(2, "x", new(0, ""))) });
        return Refusal(() => b.UpdateAsync(v => v with { Users = v.Users.Insert(new(3, "x", new(0, ""))) }).GetAwaiter().GetResult());
        """));

    [Fact]
    public async Task Each_escrow_member_has_its_own_rights() => Assert.Equal("3 5 0", await Scripts.RunAsync(
        Site,
        """
        var r = new R.Replica(R.Initial);
        const EscrowDirection Down = EscrowDirection.Down;
        return $"{r.WalletCreditRights.Held(Down)} {r.UsersWalletCreditRights(1).Held(Down)} {r.Fork().WalletCreditRights.Held(Down)}";
        """));

    [Theory]
    [InlineData("""AloneAsync(new(1.0m, "x"))""", """AloneAsync(new(1.00m, "x"))""", true)]
    [InlineData("AloneAsync(null)", "AloneAsync(null)", true)]
    [InlineData("""AloneAsync(new(1, "x"))""", """AloneAsync(new(1, "y"))""", false)]
    [InlineData("ReadAsync()", "WriteAsync()", true)]
    [InlineData("ReadAsync()", "ReadAsync()", false)]
    [InlineData("BookAsync(1, 3)", "BookAsync(2, 4)", true)]
    [InlineData("BookAsync(1, 3)", "BookAsync(3, 4)", false)]
    public async Task Locks_reach_the_coordinator_as_declared(string first, string second, bool excludes) => Assert.Equal($"{excludes}", await Scripts.RunAsync(
        """
        record Price(decimal Amount, string Unit);
        [Replicated] partial record R([Additive] int Calls)
        {
            public static Action? Meanwhile;
            public static int Runs;
            [Operation, ExclusiveLock("a", Per = nameof(price))] public R Alone(Price? price) => Next();
            [Operation, SharedLock("b")] public R Read() => Next();
            [Operation, SharedLock("b", Mode = "write")] public R Write() => Next();
            [Operation, RangeLock("c", nameof(from), nameof(to))] public R Book(int from, int to) => Next();
            R Next() { Runs++; Interlocked.Exchange(ref Meanwhile, null)?.Invoke(); return new(Calls + 1); }
        }
        """,
        $$"""
        var a = new R.Replica(new(0));
        var b = a.Fork();

        // The second call commits while the first runs, which then has to run again only if they exclude each other.
        R.Meanwhile = () => Task.Run(() => b.{{second}}).Wait();
        await a.{{first}};
        return $"{R.Runs > 2}";
        """));
}
