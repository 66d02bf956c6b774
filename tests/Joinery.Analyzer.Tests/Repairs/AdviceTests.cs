using Joinery.Analyzer.Tests.Harness;

namespace Joinery.Analyzer.Tests.Repairs;

public class AdviceTests
{
    private const string Club = """
        [Replicated] public partial record Club([RemoveWins] ImmutableHashSet<int> Members, [AddWins] ImmutableHashSet<int> Playing)
        {
            [Invariant] public bool OnlyMembers => Playing.All(player => Members.Contains(player));
            [Operation, SharedLock("m", Mode = "play")] public Club Play(int player) => this with { Playing = Playing.Add(player) };
            [Operation, SharedLock("m", Mode = "expel")] public Club Expel(int member) => this with { Members = Members.Remove(member) };
        }
        """;

    private const string Bank = """
        [Replicated] public partial record Account([Additive] long Balance)
        {
            [Invariant] public bool NeverOverdrawn => Balance >= 0;

            /// <summary>Adds.</summary>
            [SharedLock("funds")]
            [Operation]
            public Account Deposit(long amount) => amount > 0 ? this with { Balance = checked(Balance + amount) } : this;

            [Operation, ExclusiveLock("funds")]
            public Account Withdraw(long amount) => amount > 0 && amount <= Balance ? this with { Balance = Balance - amount } : this;
        }
        """;

    private const string Parent = "[ReplicatedRow] public partial record Shelf([PrimaryKey] int Id);";

    [Theory]
    [InlineData(Bank, "JOIN402", "Take the lock off Deposit", "/// <summary>Adds.</summary>\n    [Operation]\n")]
    [InlineData(Club, "JOIN402", "Use [SharedLock(\"m\", Mode = \"play\", Per = nameof(player))] on Play and [SharedLock(\"m\", Mode = \"expel\", Per = nameof(member))] on Expel", "[Operation, SharedLock(\"m\", Mode = \"expel\", Per = nameof(member))]")]
    [InlineData("[Replicated] public partial record Dial([Coordinated] int Level) { [Invariant] public bool Low => Level < 9; }", "JOIN403", "Put [Lww] on Level", "([Lww] int Level)")]
    [InlineData(
        "[ReplicatedRow(DeleteConflict.Coordinated)] public partial record Book([PrimaryKey] int Id); [Replicated] public partial record Store(Table<int, Book> Books);",
        "JOIN403", "Put [ReplicatedRow] on Book", "[ReplicatedRow] public")]
    [InlineData(
        Parent + "[ReplicatedRow] public partial record Book([PrimaryKey] int Id, [ForeignKey<Shelf>(DeleteConflict.Coordinated, Cascade = true)] int Shelf); [Replicated] public partial record Store(Table<int, Shelf> Shelves, Table<int, Book> Books);",
        "JOIN403", "Put [ForeignKey<Shelf>(Cascade = true)] on Book.Shelf", "[ForeignKey<Shelf>(Cascade = true)] int Shelf")]
    public async Task Needless_coordination_is_pointed_out_with_a_proved_fix(string source, string id, string title, string result)
    {
        var editor = Editor.Of(source);

        var advice = Assert.Single(await editor.VerdictsAsync(new AdviceAnalyzer()));

        var offer = Assert.Single(await Offers.ProvedAsync(editor, advice));
        Assert.Equal((id, title), (advice.Id, offer.Title));
        Assert.Contains(result, offer.Source, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_exclusive_lock_is_narrowed_to_a_shared_one_or_a_range()
    {
        var rooms = Offers.Case("operations/RoomsByRange").Replace("RangeLock(\"hours\", nameof(from), nameof(to),", "ExclusiveLock(\"hours\",", StringComparison.Ordinal);

        Assert.Equal(["Use [SharedLock(\"auction\", Mode = \"Close\")] on Close"], await TitlesAsync(Editor.OfFile(Offers.Case("operations/AuctionLocked"))));
        Assert.Equal(["Use [RangeLock(\"hours\", nameof(from), nameof(to), Per = nameof(room))] on Book"], await TitlesAsync(Editor.OfFile(rooms)));
    }

    [Theory]
    [InlineData("operations/BankLocked")]
    [InlineData("operations/CoursewareLocked")]
    [InlineData("operations/RoomsByRange")]
    [InlineData("operations/AuctionLateBid")]
    public async Task Locks_that_are_needed_get_no_advice(string name) => Assert.Empty(await TitlesAsync(Editor.OfFile(Offers.Case(name))));

    [Fact]
    public async Task A_member_that_needs_its_lock_gets_no_advice() => Assert.Empty(await TitlesAsync(Editor.Of(
        "[Replicated] public partial record Pair([Coordinated] int Left, [Additive] int Right) { [Invariant] public bool Equal => Left == Right; "
        + "[Operation] public Pair Step() => new(checked(Left + 1), checked(Right + 1)); }")));

    private static async Task<List<string>> TitlesAsync(Editor editor)
    {
        var titles = new List<string>();
        foreach (var advice in await editor.VerdictsAsync(new AdviceAnalyzer()))
        {
            titles.AddRange((await Offers.ProvedAsync(editor, advice)).Select(offer => offer.Title));
        }

        return titles;
    }
}
