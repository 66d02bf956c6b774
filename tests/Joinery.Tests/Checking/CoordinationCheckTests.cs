using Joinery.Testing;

namespace Joinery.Tests.Checking;

public class CoordinationCheckTests
{
    [Fact]
    public void A_lock_keeps_two_withdrawals_apart_and_the_wrong_lock_does_not()
    {
        static ModelChecker<Safe.Replica, Safe> Withdrawals(string first, string second) =>
            ModelChecker.From(new Safe.Replica(new(10))).Node("A", a => Attempt(() => a.WithdrawAsync(first, 7))).Node("B", b => Attempt(() => b.WithdrawAsync(second, 7)));

        Withdrawals("ann", "ann").AtEnd(safe => safe.Balance == 3).Verify();
        var result = Withdrawals("ann", "ben").Check();

        Assert.StartsWith("Failed: 'Safe.NeverOverdrawn' is broken.", result.ToString());
        Assert.Equal(6, result.Steps.Count);
        Assert.Equal(result.Steps, Withdrawals("ann", "ben").Replay(result.Schedule).Steps);
    }

    [Fact]
    public void A_locked_call_is_four_steps() => Assert.Equal(
        ["A reads the coordinator, which holds no commit", "A prepares A#1 under 'funds' for \"ann\": Balance = 3", "The coordinator accepts A#1", "A takes in its accepted commit"],
        ModelChecker.From(new Safe.Replica(new(10))).Node("A", async a => Assert.Null(await a.WithdrawAsync("ann", 7))).Check().Steps.Select(step => step.Split(" (")[0]));

    [Fact]
    public void A_lineage_that_has_used_its_coordinator_can_be_checked_and_goes_on_using_it()
    {
        var safe = new Safe.Replica(new(10));
        Assert.True(safe.WithdrawAsync("ann", 1).IsCompletedSuccessfully);

        ModelChecker.From(safe).Node("A", a => a.WithdrawAsync("ann", 2)).AtEnd(value => value.Balance == 7).Verify();

        Assert.Equal(CheckOutcome.Failed, RandomExplorer.From(safe).Check().Outcome);
        Assert.True(safe.WithdrawAsync("ann", 1).IsCompletedSuccessfully);
    }

    [Fact]
    public void A_rejected_call_runs_again()
    {
        var result = ModelChecker.From(new Guarded.Replica(Guarded.Empty))
            .Node("A", a => a.UpdateAsync(g => g with { Owner = g.Owner + 1 }))
            .Node("B", async b =>
            {
                var runs = 0;
                await b.UpdateAsync(g => g with { Owner = g.Owner + Math.Min(++runs, 1) });
                Assert.InRange(runs, 1, 2);
            })
            .AtEnd(g => g.Owner == 2).Check();

        Assert.Contains("The coordinator rejects B#1", result.Steps);
    }

    [Fact]
    public void Of_two_nodes_that_write_under_locks_and_then_sync_one_sees_the_other()
    {
        var ends = new HashSet<string>();

        ModelChecker.From(new Guarded.Replica(Guarded.Empty))
            .Node("A", a => Litmus(a, g => g with { Owner = 1 }, g => g.Key == 0, 1))
            .Node("B", b => Litmus(b, g => g with { Key = 1 }, g => g.Owner == 0, 2))
            .AtEnd(g => { ends.Add(string.Concat(g.Marks.Order())); }).Verify();

        Assert.Equal(["", "1", "2"], ends.Order());

        static async Task Litmus(Guarded.Replica replica, Func<Guarded, Guarded> write, Func<Guarded, bool> missesOther, int mark)
        {
            await replica.UpdateAsync(write);
            if (missesOther(await replica.SyncAsync()))
            {
                replica.Update(g => g with { Marks = g.Marks.Add(mark) });
            }
        }
    }

    [Fact]
    public void A_write_that_comes_later_can_lose_to_a_faster_clock()
    {
        // A's mark shows that its write of X ran before B's. Only a skewed clock then lets it win.
        var checker = ModelChecker.From(new Guarded.Replica(Guarded.Empty))
            .Node("A", async a =>
            {
                a.Update(g => g with { X = 1 });
                if ((await a.SyncAsync()).Owner == 0)
                {
                    a.Update(g => g with { Marks = [1] });
                }
            })
            .Node("B", async b =>
            {
                await b.UpdateAsync(g => g with { Owner = 1 });
                b.Update(g => g with { X = 2 });
            })
            .AtEnd(g => g.Marks.IsEmpty || g.X == 2);

        var result = checker.Check();

        Assert.Contains(result.Steps, step => step.Contains("B#2, stamped before A#1", StringComparison.Ordinal));
        Assert.Equal(result.Steps, checker.Replay(result.Schedule).Steps);
    }

    [Fact]
    public void Nodes_hold_the_rights_of_the_replicas_that_they_stand_for()
    {
        var shop = new Till.Replica(new());
        var stall = shop.Fork();
        shop.StockRights.Give(stall.Id, EscrowDirection.Down, 1);

        ModelChecker.From(shop, stall).Node("Shop", Sell).Node("Stall", Sell).Node("Guest", guest => Assert.Equal(0, guest.StockRights.Held(EscrowDirection.Down)))
            .AtEnd(till => till is { Stock: 0, Sold: 2 }).Verify();
    }

    [Fact]
    public void A_request_for_rights_races_with_the_donors_own_spending()
    {
        var ends = new HashSet<string>();
        var checker = ModelChecker.From(new Till.Replica(new(Stock: 1)))
            .Node("Shop", shop => Attempt(() => shop.UpdateAsync(till => till with { Stock = till.Stock - 1, Sold = till.Sold + 1 })))
            .Node("Stall", async stall =>
            {
                if (await stall.StockRights.RequestAsync(EscrowDirection.Down, 1))
                {
                    stall.Update(till => till with { Stock = till.Stock - 1, Sold = till.Sold + 10 });
                }
            });

        checker.AtEnd(till => { ends.Add($"{till.Stock} {till.Sold}"); }).Verify();

        Assert.Equal(["0 1", "0 10"], ends.Order());
        Assert.Contains(
            checker.Always(till => till.Sold < 10).Check().Steps,
            step => step.StartsWith("Stall wants to hold 1 of the rights to Stock, and Shop commits Shop#1: a gift", StringComparison.Ordinal));
    }

    [Fact]
    public void A_gift_that_needs_a_lock_goes_through_the_coordinator()
    {
        var checker = ModelChecker.From(new Venue.Replica(new(Table<string, Show>.Empty.Insert(new("Lear", 1)))))
            .Node("Office", office => Attempt(() => office.UpdateAsync(Book)))
            .Node("Web", async web =>
            {
                if (await web.ShowsSeatsRights("Lear").RequestAsync(EscrowDirection.Down, 1))
                {
                    await web.UpdateAsync(Book);
                }
            });

        checker.AtEnd(venue => venue.Shows["Lear"].Seats == 0).Verify();
        var steps = ModelChecker.From(new Venue.Replica(new(Table<string, Show>.Empty.Insert(new("Lear", 1)))))
            .Node("Office", _ => { })
            .Node("Web", async web => Assert.False(await web.ShowsSeatsRights("Lear").RequestAsync(EscrowDirection.Down, 1)))
            .Check().Steps;

        Assert.Equal(
            [
                "Web wants to hold 1 of the rights to Shows.Seats of \"Lear\", and Office needs the coordinator to answer",
                "Office reads the coordinator, which holds no commit",
                "Office prepares Office#1 under 'Shows' for \"Lear\": a gift",
                "The coordinator accepts Office#1",
                "Office sends its gift to Web",
            ],
            steps.Skip(1).SkipLast(1).Select(step => step.Split(" (")[0]));

        static Venue Book(Venue venue) => new(venue.Shows.Update("Lear", show => show with { Seats = show.Seats - 1 }));
    }

    internal static async Task Attempt(Func<Task> call)
    {
        try
        {
            await call();
        }
        catch (UpdateRefusedException)
        {
            // Losing the race is allowed.
        }
    }

    private static void Sell(Till.Replica replica) => replica.Update(till => till with { Stock = till.Stock - 1, Sold = till.Sold + 1 });
}
