using Joinery.Testing;

namespace Joinery.Tests.Checking;

public class RandomExplorerTests
{
    private static readonly ExploreOptions Brief = new() { Runs = 15 };

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_broken_invariant_shrinks_to_two_commits_and_replays(int seed)
    {
        var explorer = RandomExplorer.From(new Span.Replica(new(1, 3)));

        var result = explorer.Check(new() { Seed = seed });

        Assert.StartsWith("Failed: 'Span.StartsFirst' is broken.", result.ToString());
        Assert.True(result.Steps.Count == 2, result.ToString());
        Assert.All(result.Steps, step => Assert.Matches(@"^[ABC] commits: (Start|End) = -?\d$", step));
        Assert.Equal(result.ToString(), explorer.Replay(result.Schedule).ToString());
        Assert.Equal(result.ToString(), RandomExplorer.From(new Span.Replica(new(1, 3))).Check(new() { Seed = seed }).ToString());
    }

    [Fact]
    public void It_makes_rows_and_checks_their_private_invariants() => Finds("'Shift.IsCovered' is broken for \"", 4, RandomExplorer.From(new Rota.Replica(new(Table<string, Shift>.Empty))).Check());

    [Fact]
    public void It_checks_the_invariants_of_a_lattice_in_a_row() => Finds("'Load.IsSafe' is broken", 2, RandomExplorer.From(new Yard.Replica(new(Table<int, Lorry>.Empty))).Check());

    [Fact]
    public void It_reaches_operations_that_need_others_first() => Finds("'Unshipped' is false.", 4, RandomExplorer.From(new Mill.Replica(new())).Always(mill => mill.Stage < 4, "Unshipped").Check());

    [Fact]
    public void It_calls_operations_with_numbers_from_the_invariants() => Finds("'Purse.IsInBudget' is broken.", 2, RandomExplorer.From(new Purse.Replica(new(0))).Check());

    [Fact]
    public void It_finds_a_lock_that_excludes_too_little() => Finds("'Safe.NeverOverdrawn' is broken.", 2, RandomExplorer.From(new Safe.Replica(new(10))).Check());

    [Fact]
    public void It_finds_each_broken_law_of_a_hand_written_merge()
    {
        Finds("The merge of 'Score' is not commutative.", 2, RandomExplorer.From(new Podium.Replica(new(new(0, "")))).Check());
        Finds("The merge of 'Dial' is not idempotent.", 0, Check(new(Fault.Adds, 1)));
        Finds("The merge of 'Dial' is not associative.", 2, Check(new(Fault.Cycles, 0)));
        Finds("The merge of 'Dial' disagrees with IsAtMost.", 0, Check(new(Fault.ComparesStrictly, 0)));
        Assert.Equal(CheckOutcome.NoFailureFound, Check(new(Fault.None, 0)).Outcome);

        static CheckResult Check(Dial dial) => RandomExplorer.From(new Panel.Replica(new(dial))).Check(Brief);
    }

    [Fact]
    public void It_gives_rights_to_other_replicas()
    {
        // Two sales can be concurrent only after a gift.
        var result = RandomExplorer.From(new Stall.Replica(new(4, 0))).Always(stall => stall.LastBuyer.Count == 1, "OneSeller").Check();

        Finds("'OneSeller' is false.", 4, result);
        Assert.Contains(result.Steps, step => step.Contains("of its StockRights to move Down", StringComparison.Ordinal));
    }

    [Fact]
    public void Sound_types_of_every_kind_have_no_failure()
    {
        CheckResult[] results =
        [
            RandomExplorer.From(new Profile.Replica(new())).Check(Brief),
            RandomExplorer.From(new Shop.Replica(Shop.Empty)).Check(Brief),
            RandomExplorer.From(new Venue.Replica(new(Table<string, Show>.Empty))).Check(Brief),
            RandomExplorer.From(new Bank.Replica(new(5, 5))).Check(Brief),
        ];

        Assert.All(results, result => Assert.Matches(@"^No failure in 15 random runs, with \d{2,} commits .* That is not a proof\.$", result.ToString()));
    }

    [Fact]
    public void Runs_without_a_commit_are_no_success()
    {
        var explorer = RandomExplorer.From(new Door.Replica(new()));

        Assert.Contains("No call of Open has committed", Assert.Throws<CheckFailedException>(() => explorer.Verify(Brief)).Message);
        Finds("'door => door.Opened < 2' is false.", 2, explorer.WithValues("xyzzy-plugh!").Always(door => door.Opened < 2).Check(Brief));
    }

    [Theory]
    [InlineData("")]
    [InlineData("Alice;Bob")]
    [InlineData("1;0.0")]
    [InlineData("3;0.-1")]
    public void Other_text_is_not_replayed(string schedule) =>
        Assert.Throws<ArgumentException>(() => RandomExplorer.From(new Door.Replica(new())).Replay(schedule));

    private static void Finds(string cause, int mostSteps, CheckResult result)
    {
        Assert.StartsWith($"Failed: {cause}", result.ToString());
        Assert.True(result.Steps.Count <= mostSteps, result.ToString());
    }
}
