namespace Joinery.Tests;

public class RosterTests
{
    [Fact]
    public void A_commit_is_stable_only_once_every_enrolled_replica_has_synced()
    {
        var (a, b, c) = Three();
        a.Update(shop => shop.Insert(new("x")));
        var version = a.Version;
        a.Compact();
        Fleet.Settle(a, b);
        Assert.False(a.Roster.IsStable(version));
        Assert.Equal([c.Id], b.Roster.Awaited);

        Fleet.Settle(a, b, c);

        Assert.All([a, b, c], replica => Assert.True(replica.Roster.IsStable(version)));
    }

    [Fact]
    public void With_nothing_waiting_a_sync_adds_no_commit()
    {
        var (a, b, c) = Three();
        Fleet.Compact(a, b, c);
        a.Update(shop => shop.Insert(new("x")));
        var version = a.Version;

        Assert.Equal(1, Fleet.Settle(a, b, c));
        Assert.Equal(version, a.Version);
    }

    [Fact]
    public void A_newcomer_is_never_overtaken_whatever_the_stage_of_a_compaction()
    {
        for (var stage = 0; stage < 8; stage++)
        {
            var (a, b, c) = Three();
            a.Compact();
            for (var turn = 0; turn < stage; turn++)
            {
                Fleet.Turn(a, b, c);
            }

            var newcomer = b.Fork();
            b.Roster.Enroll(newcomer.Id);
            newcomer.Update(shop => shop.Insert(new("new")));
            c.Compact();
            Fleet.Settle(a, c);
            Fleet.Settle(a, b, c);
            Assert.Equal([newcomer.Id], a.Roster.Awaited);

            Fleet.Settle(a, b, c, newcomer);
            Assert.True(a.Value.Items.ContainsKey("new") && !a.Roster.IsCompacting);
        }
    }

    [Theory]
    [InlineData("unknown")]
    [InlineData("retired")]
    [InlineData("restored")]
    public void Late_changes_are_refused_on_both_sides_and_can_be_exported(string kind)
    {
        var (a, b, c) = Three();
        var late = kind switch { "unknown" => c.Fork(), "retired" => c, _ => Reopen(c) };
        late.Update(shop => shop.Insert(new("offline", "unsent", 7)));
        a.Update(shop => shop.Insert(new("shared")));
        if (kind == "retired")
        {
            a.Roster.Retire(c.Id);
        }

        Fleet.Compact(kind == "retired" ? [a, b] : [a, b, c]);

        var refused = Fleet.AssertLate(late, b);
        Assert.True(Assert.Throws<MergeRefusedException>(() => late.Merge(a.State)).LateChanges.AreLocal);
        Assert.Contains("not enrolled, was retired, or was restored", Assert.Throws<MergeRefusedException>(() => a.Merge(late.State)).Message, StringComparison.Ordinal);
        Assert.Contains("unsent", late.State.ToJson(refused.Accepted), StringComparison.Ordinal);

        var fresh = new Shop.Replica(a.State);
        a.Roster.Enroll(fresh.Id);
        fresh.Update(shop => shop.Insert(late.Value.Items["offline"]));
        Fleet.Settle(a, fresh);
        Assert.Equal(["offline", "shared"], a.Value.Items.Keys);
    }

    // Whichever replica the stranger reaches first, and whenever, all take its commit or none does.
    [Fact]
    public void A_late_replica_never_sets_enrolled_ones_against_each_other()
    {
        var outcomes = new HashSet<bool>();
        foreach (var (syncs, target, isRestored) in from syncs in Enumerable.Range(0, 10) from target in Enumerable.Range(0, 2) from isRestored in new[] { true, false } select (syncs, target, isRestored))
        {
            var (a, b, c) = Three();
            Shop.Replica[] all = [a, b, c];
            var late = isRestored ? Reopen(c) : c.Fork();
            late.Update(shop => shop.Insert(new("late")));
            a.Compact();
            for (var sync = 0; sync < syncs; sync++)
            {
                all[sync % 3].SendTo(all[(sync + 1) % 3]);
            }

            var isTaken = Record.Exception(() => late.SendTo(all[target])) is null;
            all[(syncs + 2) % 3].SendTo(all[syncs % 3]);
            Fleet.Settle(all[syncs % 3], all[(syncs + 1) % 3], all[(syncs + 2) % 3]);
            Assert.Equal(isTaken, c.Value.Items.ContainsKey("late"));
            outcomes.Add(isTaken);
        }

        Assert.Equal(2, outcomes.Count);
    }

    [Fact]
    public void A_replica_that_is_not_enrolled_may_write_while_it_keeps_up()
    {
        var (a, b, c) = Three();
        Fleet.Compact(a, b, c);
        var guest = a.Fork();
        guest.Update(shop => shop.Insert(new("guest")));

        Fleet.Settle(a, b, c, guest);

        Assert.True(c.Value.Items.ContainsKey("guest"));
    }

    [Fact]
    public void Two_rosters_that_were_founded_apart_refuse_each_other_once_they_have_compacted()
    {
        var (a, b) = (new Shop.Replica(Shop.Empty), new Shop.Replica(Shop.Empty));
        Array.ForEach([a, b], replica => Fleet.Enroll(replica));
        Array.ForEach([a, b], replica => Fleet.Compact(replica));

        Assert.Equal(MergeRefusal.BeforeStablePoint, Assert.Throws<MergeRefusedException>(() => a.SendTo(b)).Cause);
        Assert.Equal(MergeRefusal.BeforeStablePoint, Assert.Throws<MergeRefusedException>(() => a.Merge(b.State)).Cause);
    }

    [Fact]
    public void Misuse_is_refused_with_its_reason()
    {
        static void Refused(string reason, Action call) => Assert.Contains(reason, Assert.Throws<InvalidOperationException>(call).Message, StringComparison.Ordinal);

        Refused("every replica that writes", new Shop.Replica(Shop.Empty).Compact);
        var (a, b, c) = Three();
        var guest = a.Fork();
        Refused("on a replica that is enrolled", () => guest.Roster.Enroll(guest.Id));
        Refused("on a replica that is enrolled", () => guest.Roster.Retire(b.Id));
        Refused("cannot retire itself", () => a.Roster.Retire(a.Id));
        Assert.Throws<ArgumentException>(() => a.Roster.Enroll(Guid.Empty));

        a.Roster.Retire(c.Id);
        a.SendTo(c);
        Refused("for good", () => a.Roster.Enroll(c.Id));
        Refused("This one was retired", c.Compact);
        Assert.Equal([c.Id], c.Roster.Retired);
        Assert.Equal(new[] { a.Id, b.Id }.Order(), c.Roster.Enrolled);
    }

    private static Shop.Replica Reopen(Shop.Replica replica) => Fleet.Reopen<Shop.Replica, Shop, Shop.ReplicaState>(replica.Bytes(), replica.Id);

    private static (Shop.Replica, Shop.Replica, Shop.Replica) Three()
    {
        var a = new Shop.Replica(Shop.Empty);
        var (b, c) = (a.Fork(), a.Fork());
        Fleet.Enroll(a, b, c);
        return (a, b, c);
    }
}
