using System.Globalization;
using Joinery.Analyzer.Tests.Harness;
using Joinery.Generator.Repairs;
using Joinery.Prover.Solving;
using Microsoft.CodeAnalysis;

namespace Joinery.Analyzer.Tests.Repairs;

public class RepairTests
{
    private const string Period = "[Replicated] public partial record Period([Lww] int Start, [Lww] int End) { [Invariant] public bool Ordered => Start <= End; }";

    [Theory]
    [InlineData("records/EqualLastAndFirst", "Put [Lww(Group = \"Equal\")] on Left and Right", "Put [Fww] on Left", "Put [Lww] on Right")]
    [InlineData("records/PeriodSplit", "Put [Lww(Group = \"StartsFirst\")] on Start and End")]
    [InlineData("records/Overdraft", "Put [Escrow(Min = 0)] on Balance")]
    [InlineData("tables/AlbumsWithoutForeignKey", "Put [ForeignKey<Artist>] on Album.Artist", "Put [ForeignKey<Artist>(DeleteConflict.DeleteWins)] on Album.Artist")]
    [InlineData("tables/DuplicateEmail", "Put [Unique] on User.Email")]
    [InlineData("operations/SafeInPairsOnly", "Put [Escrow(Min = 0)] on Stock", "Put [ExclusiveLock(\"InStock\")] on Take")]
    [InlineData("operations/AuctionLateBid", "Put [SharedLock(\"auction\")] on Place")]
    public async Task A_case_gets_its_repairs_the_cheapest_first(string name, params string[] titles)
    {
        var editor = Editor.OfFile(Offers.Case(name));
        var diagnostic = await editor.FindAsync("JOIN201");

        Assert.Equal(titles, (await Offers.ProvedAsync(editor, diagnostic)).Select(offer => offer.Title));
        Assert.EndsWith($". Proved repair: p{titles[0][1..]}.", diagnostic.GetMessage(CultureInfo.InvariantCulture), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("[Additive] int Level", "Level > -3 && Level < 10", "Put [Escrow(Min = -2, Max = 9)] on Level")]
    [InlineData("[Additive] decimal Level", "Level >= 0", "Put [Coordinated] on Level")]
    [InlineData("[Lww(Group = \"g\")] int A, [Lww(Group = \"g\")] int B, [Lww] int C", "A <= C", "Put [Lww(Group = \"g\")] on A, B and C")]
    [InlineData("[Fww] int A, [Fww] int B", "A <= B", "Put [Fww(Group = \"Rule\")] on A and B")]
    [InlineData("[Lww] int Low, [MaxWins] int High, [Additive] int Stock", "Low <= High && Stock >= 0", "Put [Escrow(Min = 0)] on Stock")]
    [InlineData("[MaxWins] int Low, [Lww] int High", "Low <= High", "Put [MaxWins] on High, which can then only rise")]
    public async Task The_best_repair_fits_the_members(string members, string rule, string title)
    {
        var offers = await Offers.ProvedAsync(Editor.Of($"[Replicated] public partial record Model({members}) {{ [Invariant] public bool Rule => {rule}; }}"));

        Assert.Equal(title, offers[0].Title);
    }

    [Fact]
    public async Task One_repair_mends_every_broken_rule()
    {
        var editor = Editor.Of("""
            [Replicated] public partial record Trip([Lww] int Start, [Lww] int End, [Additive] int Seats)
            {
                [Invariant] public bool Ordered => Start <= End;
                [Invariant] public bool NotOversold => Seats >= 0;
            }
            """);

        var found = await editor.VerdictsAsync();

        Assert.Equal(["JOIN201", "JOIN201"], found.Select(diagnostic => diagnostic.Id));
        Assert.Equal("Put [Lww(Group = \"Ordered\")] on Start and End; put [Escrow(Min = 0)] on Seats", (await Offers.ProvedAsync(editor, found[1]))[0].Title);
    }

    [Fact]
    public async Task A_policy_that_would_refuse_an_operation_is_not_offered()
    {
        var offers = await Offers.ProvedAsync(Editor.Of("""
            [Replicated] public partial record Gauge([MaxWins] int Low, [Lww] int High)
            {
                [Invariant] public bool Ordered => Low <= High;
                [Operation] public Gauge Raise(int low) => this with { Low = low };
                [Operation] public Gauge Limit(int high) => this with { High = high };
            }
            """));

        Assert.Contains("Lock(", Assert.Single(offers).Title, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_repair_keeps_the_text_around_it_and_reaches_other_files()
    {
        var editor = Editor.Of("[Replicated] public partial record Shop(Table<int, Stock.Item> Items);").With("Item.cs", """
            namespace Stock;

            [Joinery.ReplicatedRow]
            public partial record Item
            {
                [Joinery.PrimaryKey] public int Id { get; init; }

                /// <summary>On the shelf.</summary>
                [System.ComponentModel.Description("left"), Joinery.Additive] // Whole boxes.
                public int Left { get; init; }

                [Joinery.Invariant] public bool InStock => Left >= 0;
            }
            """);

        var repaired = await editor.FixAsync("JOIN201", "Escrow");

        Assert.Contains("/// <summary>On the shelf.</summary>\n    [System.ComponentModel.Description(\"left\"), Escrow(Min = 0)] // Whole boxes.\n", repaired.Text("Item.cs"), StringComparison.Ordinal);
        Assert.Equal(editor.Source, repaired.Source);
        Assert.Empty(await repaired.MistakesAsync());
    }

    [Fact]
    public void A_model_that_is_right_pays_nothing_for_the_search()
    {
        var right = Period.Replace("[Lww]", "[Lww(Group = \"g\")]", StringComparison.Ordinal);

        Assert.Equal(Prove(right, budget: 0).Queries, Prove(right, budget: long.MaxValue).Queries);
    }

    [Fact]
    public void A_spent_budget_ends_the_search_and_keeps_the_counterexample()
    {
        var (off, small, large) = (Prove(Period, budget: 0), Prove(Period, budget: 1), Prove(Period, budget: long.MaxValue));

        Assert.Equal(off.Queries + 1, small.Queries);
        Assert.Equal(off.Found.ToString(), small.Found.ToString());
        Assert.Empty(Repair.FromProperties(small.Found.Properties));
        Assert.Single(Repair.FromProperties(large.Found.Properties));
    }

    [Fact]
    public void A_repair_that_the_solver_does_not_prove_is_not_offered()
    {
        var asked = Prove(Period, budget: 0).Queries;

        var (found, _) = Prove(Period, long.MaxValue, givesUpAfter: asked);

        Assert.Equal("JOIN201", found.Id);
        Assert.Empty(Repair.FromProperties(found.Properties));
    }

    private static (Diagnostic Found, int Queries) Prove(string source, long budget, int givesUpAfter = int.MaxValue)
    {
        var (project, solver) = (UserProject.Of(source), new CountingSolver(givesUpAfter));
        var proof = new TypeProof(project.Type("Period"), project.Compilation, solver, CancellationToken.None) { Settings = new() { RepairBudget = budget } };
        return (Assert.Single(proof.Run()), solver.Queries);
    }

    private sealed class CountingSolver(int givesUpAfter) : ISolver
    {
        private int queries;

        public int Queries => queries;

        public Answer Check(Query query, CancellationToken cancellation) =>
            RememberingSolver.Instance.Check(Interlocked.Increment(ref queries) > givesUpAfter ? query with { Budget = 1 } : query, cancellation);
    }
}
