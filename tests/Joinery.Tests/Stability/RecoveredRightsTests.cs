using static Joinery.EscrowDirection;

namespace Joinery.Tests;

public class RecoveredRightsTests
{
    [Fact]
    public void The_rights_of_a_lost_replica_pass_on_once_its_retirement_is_stable()
    {
        var (a, b, lost) = Three();
        a.Roster.Retire(lost.Id);
        Assert.Equal(2, a.CoinsRights.Held(Down));

        Fleet.Settle(a, b);

        Assert.Equal((8, 2), (a.CoinsRights.Held(Down), b.CoinsRights.Held(Down)));
        a.Update(_ => new(2));
        Assert.Equal("Escrow", Assert.Throws<UpdateRefusedException>(() => a.Update(_ => new(1))).Rule);
        Assert.Empty(a.FindOverdrafts());
    }

    [Fact]
    public void Of_two_replicas_that_retire_it_at_once_only_one_inherits()
    {
        var (a, b, lost) = Three();
        a.Roster.Retire(lost.Id);
        b.Roster.Retire(lost.Id);
        for (var turn = 0; turn < 8; turn++)
        {
            Array.ForEach([a, b], SpendAll);
            Fleet.Turn(a, b);
        }

        Assert.Equal((0, 0), (a.Value.Coins, b.Value.Coins));
    }

    [Fact]
    public void A_retired_replica_that_comes_back_is_counted_or_refused_but_never_overspends()
    {
        var outcomes = new HashSet<bool>();
        for (var stage = 0; stage < 8; stage++)
        {
            var (a, b, lost) = Three();
            SpendAll(lost);
            a.Roster.Retire(lost.Id);
            for (var sync = 0; sync < stage; sync++)
            {
                (sync % 2 == 0 ? a : b).SendTo(sync % 2 == 0 ? b : a);
                SpendAll(a);
            }

            outcomes.Add(Record.Exception(() => lost.SendTo(b)) is null);
            Fleet.Settle(a, b);
            Array.ForEach([a, b], SpendAll);
            Fleet.Settle(a, b);
            Assert.Equal(0, a.Value.Coins);
        }

        Assert.Equal(2, outcomes.Count);
    }

    [Fact]
    public void A_replica_that_has_seen_its_retirement_spends_nothing()
    {
        var (a, _, retired) = Three();
        a.Roster.Retire(retired.Id);
        a.SendTo(retired);

        Assert.Contains("was retired", Assert.Throws<UpdateRefusedException>(() => retired.Update(purse => new(purse.Coins - 1))).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Rights_reach_a_third_replica_when_the_heir_is_retired_too(bool isMutual)
    {
        var (a, b, c) = Three();
        b.Roster.Retire(c.Id);
        (isMutual ? c : a).Roster.Retire(b.Id);
        a.Merge(b.State.Merge(c.State));

        Assert.Equal(10, a.CoinsRights.Held(Down));
    }

    [Fact]
    public void S3_The_next_sync_reports_rights_that_a_restored_copy_has_spent_again()
    {
        var a = new Depot.Replica(Depot.Initial);
        var b = a.Fork();
        var backup = a.Bytes();
        a.Update(depot => depot.Restock(0, -8));
        a.SendTo(b);
        var restored = Fleet.Reopen<Depot.Replica, Depot, Depot.ReplicaState>(backup, a.Id);
        restored.Update(depot => depot.Restock(0, -7));
        List<Overdraft> reports = [];
        Array.ForEach([b, restored], replica => replica.RightsOverspent += (_, report) => reports.AddRange(report.Overdrafts));

        Fleet.Settle(restored, b);
        b.Update(depot => depot.Insert(new(1, 5)));
        Fleet.Settle(restored, b);

        var overdraft = new Overdraft(a.Id, "Parts.Stock", 0, Down, 5);
        Assert.Equal([overdraft, overdraft], reports);
        Assert.Equal([overdraft], b.FindOverdrafts());
        Assert.Equal(-3, b.Value.Parts[0].Stock);

        restored.Update(depot => depot.Restock(0, 6));
        Assert.Equal((1, 0), (restored.PartsStockRights(0).Held(Down), restored.FindOverdrafts().Count));
    }

    [Fact]
    public async Task A_commit_that_only_the_coordinator_has_is_not_left_behind()
    {
        var a = new Depot.Replica(Depot.Initial);
        var lost = a.Fork();
        Fleet.Enroll(a, lost);
        a.DocksRights.Give(lost.Id, Down, 6);
        a.SendTo(lost);
        await lost.UpdateAsync(depot => depot.Audited() with { Docks = 6 });

        a.Roster.Retire(lost.Id);
        Assert.Equal((10, 4), (a.Value.Docks, a.DocksRights.Held(Down)));
        await a.SyncAsync();

        Assert.Equal((6, 6, 1), (a.Value.Docks, a.DocksRights.Held(Down), a.Value.Audits));
    }

    [Fact]
    public async Task A_locked_commit_that_is_delayed_past_a_round_is_made_again()
    {
        var a = new Depot.Replica(Depot.Initial);
        var guest = a.Fork();
        Fleet.Enroll(a);
        var held = guest.Intercept().HoldNextWrite();
        var call = guest.UpdateAsync(depot => depot.Audited());
        a.Compact();
        await a.SyncAsync();
        Assert.False(a.Roster.IsCompacting);

        await held.PassAsync();
        await call;

        Assert.Equal(1, (await a.SyncAsync()).Audits);
    }

    private static void SpendAll(Purse.Replica replica) => replica.Update(purse => new(purse.Coins - (int)replica.CoinsRights.Held(Down)));

    /// <summary>They hold 2, 2 and 6 of the rights to 10 coins.</summary>
    private static (Purse.Replica, Purse.Replica, Purse.Replica) Three()
    {
        var a = new Purse.Replica(new Purse(10));
        var (b, c) = (a.Fork(), a.Fork());
        a.CoinsRights.Give(b.Id, Down, 2);
        a.CoinsRights.Give(c.Id, Down, 6);
        Fleet.Enroll(a, b, c);
        return (a, b, c);
    }
}
