using static Joinery.Tests.V1;
using static Joinery.Tests.V2;

namespace Joinery.Tests;

public class UpgradeTests
{
    private readonly Planner.Replica _old = new(Planner.Initial, Replicas.Frozen());

    [Fact]
    public void S8_an_old_version_keeps_what_it_does_not_know_through_an_edit_a_restart_and_a_relay()
    {
        Agenda.Replica first = Upgrade(), second = Upgrade();
        first.Update(a => a.Update(0, job => job with { Helper = "Ann" }) with { Colour = "red", Helpers = a.Helpers.Insert(new("Ann", 2)), Options = new(true, 14) });
        Replicas.Send(first, _old);
        _old.Update(p => p.Update(0, chore => chore with { Text = "mop" }) with { Name = "house" });
        Replicas.Send(new Planner.Replica(Planner.ReplicaState.FromBytes(_old.State.ToBytes())), second);

        Assert.Equal(14, _old.Value.Settings.FontSize);
        Assert.Equal(("house", "red", new Options(true, 14)), (second.Value.Title, second.Value.Colour, second.Value.Options));
        Assert.Equal(("mop", "Ann", 2), (second.Value.Jobs[0].Title, second.Value.Jobs[0].Helper, second.Value.Helpers["Ann"].Points));
    }

    [Fact]
    public void Old_versions_merge_what_they_do_not_know_in_memory()
    {
        var (first, second, otherOld) = (Upgrade(), Upgrade(), _old.Fork());
        first.Update(a => a with { Helpers = a.Helpers.Insert(new("Ann", 2)) });
        second.Update(a => a with { Helpers = a.Helpers.Insert(new("Ann", 3)) });
        Replicas.Send(first, _old);
        Replicas.Send(second, otherOld);
        _old.Merge(otherOld.State);

        Assert.Equal(5, Upgrade().Value.Helpers["Ann"].Points);
    }

    [Fact]
    public void S9_an_added_member_shows_its_default_and_an_explicit_null_stays()
    {
        var upgraded = Upgrade();
        _old.Update(p => p.Insert(new(1, "dust")).Insert(new(2, "wash")));
        Replicas.Send(_old, upgraded);
        upgraded.Update(a => a.Update(2, job => job with { Priority = null }));
        _old.Update(p => p.Update(2, chore => chore with { Minutes = 9 }));
        Replicas.Send(upgraded, _old);

        var jobs = Upgrade().Value.Jobs;
        Assert.Equal((3, null, 9), (jobs[1].Priority, jobs[2].Priority, jobs[2].Minutes));
        Assert.Equal(new Corner(0, null), jobs[1].Extras.Corner);
        Assert.Empty(jobs[1].Extras.Steps);
    }

    [Fact]
    public void S9_a_default_never_beats_a_write()
    {
        var upgraded = new Agenda.Replica(Upgrade().State, Replicas.Frozen(minute: 1));
        var written = new Extras("Ann", 1, 2, false) { Status = "done", Tags = [], Ratings = Recent<int>.Empty, Budget = 0, Peak = new(1), Steps = [1] };
        upgraded.Update(a => a.Insert(new("dust", 1, Priority: null) { Extras = written }).Insert(new("dust", 2, Priority: null) { Extras = written }));

        // The old version inserts one key before the new one does, and the other after.
        _old.Update(p => p.Insert(new(1, "dust")));
        var later = new Planner.Replica(_old.State, Replicas.Frozen(minute: 2));
        later.Update(p => p.Insert(new(2, "dust")));
        Replicas.Send(later, upgraded);

        Assert.All([upgraded.Value.Jobs[1], upgraded.Value.Jobs[2]], job => Assert.True(job.Priority is null && Extras.ReplicaMembers.Same(written, job.Extras), job.ToString()));
    }

    [Fact]
    public void A_default_that_several_replicas_build_on_counts_once()
    {
        Agenda.Replica first = Upgrade(), second = new(Upgrade().State, Replicas.Frozen(minute: 1));
        first.Update(a => Change(a, e => e with { Lives = 12, Budget = 3m, Tags = [], Ratings = e.Ratings.Push(1) }));
        second.Update(a => Change(a, e => e with { Lives = 13, Budget = 2m, Tags = e.Tags.Add("soon"), Ratings = e.Ratings.Push(2) }));
        Replicas.Send(first, _old);
        Replicas.Send(second, _old);

        var extras = Upgrade().Value.Jobs[0].Extras;
        Assert.Equal((15, 2.5m), (extras.Lives, extras.Budget));
        Assert.Equal(["soon"], extras.Tags);
        Assert.Equal([7, 1, 2], extras.Ratings);

        static Agenda Change(Agenda agenda, Func<Extras, Extras> change) => agenda.Update(0, job => job with { Extras = change(job.Extras) });
    }

    [Fact]
    public void A_removed_member_or_table_lives_on_in_the_old_version()
    {
        _old.Update(p => p.Update(0, chore => chore with { Room = "attic" }) with { Labels = p.Labels.Insert(new("weekly")) });
        var upgraded = Upgrade();
        upgraded.Update(a => a.Update(0, job => job with { Minutes = 1 }).Insert(new("dust", 1)));

        var value = Planner.ReplicaState.FromBytes(upgraded.State.ToBytes()).Value;
        Assert.Equal([new Chore(0, "sweep", 1, "attic"), new(1, "dust", 5, "hall")], value.Chores);
        Assert.Equal(["weekly"], value.Labels.Keys);
    }

    [Fact]
    public void Initial_values_that_differ_only_by_added_members_merge_and_the_added_ones_travel()
    {
        var (installed, upgraded) = (new Agenda.Replica(Agenda.Initial), Upgrade());
        Assert.Equal((null, 3), (upgraded.Value.Colour, upgraded.Value.Jobs[0].Priority));
        upgraded.Update(a => a.Update(0, job => job with { Extras = job.Extras with { Author = "Ann", Lives = 11 } }));
        Replicas.Send(installed, _old);
        Replicas.Send(_old, upgraded);
        Replicas.Send(upgraded, installed);

        Assert.Equal(("white", true, 1), (upgraded.Value.Colour, upgraded.Value.Options.IsDark, upgraded.Value.Jobs[0].Priority));
        Assert.Equal(("Ann", 11), (installed.Value.Jobs[0].Extras.Author, installed.Value.Jobs[0].Extras.Lives));
        Assert.Equal(installed.State.ToBytes(), upgraded.State.ToBytes());
    }

    [Fact]
    public void Initial_values_that_differ_in_a_shared_member_are_refused_by_its_name()
    {
        var other = new Agenda.Replica(Agenda.Initial.Update(0, job => job with { Minutes = 6 }));
        AssertRefused(MergeRefusal.OtherLineage, "'Planner.Chores.Minutes'", () => Replicas.Send(other, _old));

        // Two new versions disagree, and the old one has heard from the first.
        Replicas.Send(new Agenda.Replica(Agenda.Initial), _old);
        AssertRefused(MergeRefusal.OtherLineage, "'Planner.Colour'", () => Replicas.Send(new Agenda.Replica(Agenda.Initial with { Colour = "black" }), _old));
    }

    [Fact]
    public void A_changed_type_or_policy_is_refused_by_the_members_name()
    {
        var bytes = _old.State.ToBytes();
        AssertRefused(MergeRefusal.ChangedMember, "'Planner.Name' is [Lww] Int32 here, but [Lww] String", () => Broken.NewType.ReplicaState.FromBytes(bytes));
        AssertRefused(MergeRefusal.ChangedMember, "'Planner.Name' is [Fww] String here, but [Lww] String", () => Broken.NewPolicy.ReplicaState.FromBytes(bytes));
        AssertRefused(MergeRefusal.ChangedMember, "'Planner.Name' is stored together as (Name,Subtitle) here", () => Broken.NewGroup.ReplicaState.FromBytes(bytes));
        AssertRefused(MergeRefusal.ChangedMember, "'Planner.Chores.Minutes' is [Lww] Int64 here", () => Broken.NewRowType.ReplicaState.FromBytes(bytes));

        // This table has no rows yet, so only the lineage tells.
        AssertRefused(MergeRefusal.ChangedMember, "'Planner.Labels'", () => new Broken.NewConflict.Replica(new(Table<string, Broken.FirmLabel>.Empty)).Apply(bytes));
    }

    [Fact]
    public void An_old_version_refuses_a_second_meaning_of_a_member_that_it_does_not_know()
    {
        var (upgraded, rival, otherOld) = (Upgrade(), new Broken.OtherColour.Replica(Broken.OtherColour.ReplicaState.FromBytes(_old.State.ToBytes())), _old.Fork());
        upgraded.Update(a => a with { Colour = "red" });
        rival.Update(_ => new(7));
        Replicas.Send(upgraded, _old);
        Replicas.Send(rival, otherOld);

        AssertRefused(MergeRefusal.ChangedMember, "'Planner.Colour'", () => Replicas.Send(rival, _old));
        AssertRefused(MergeRefusal.ChangedMember, "'Planner.Colour'", () => _old.Merge(otherOld.State));
    }

    [Fact]
    public void A_rule_that_an_old_version_breaks_is_reported_once_and_sync_and_commits_go_on()
    {
        var upgraded = Upgrade();
        List<BrokenInvariant> reported = [];
        upgraded.InvariantsBroken += (_, e) => reported.AddRange(e.Broken);
        _old.Update(p => p.Insert(new(1, "dust", 0)) with { Name = "" });
        Replicas.Send(_old, upgraded);
        _old.Update(p => p.Update(1, chore => chore with { Minutes = -1 }));
        Replicas.Send(_old, upgraded);

        BrokenInvariant[] broken = [new("Agenda.IsTitled", null), new("Job.TakesTime", 1)];
        Assert.Equal(broken, reported);
        Assert.Equal(broken, Upgrade().State.FindBrokenInvariants());
        Assert.Equal(-1, upgraded.Update(a => a.Update(1, job => job with { Priority = 9 }) with { Colour = "red" }).Jobs[1].Minutes);

        // What still holds is still enforced.
        Assert.Equal("Agenda.IsVisible", Assert.Throws<UpdateRefusedException>(() => upgraded.Update(a => a with { Colour = "clear" })).Member);
        Assert.Equal("Job.IsTitled", Assert.Throws<UpdateRefusedException>(() => upgraded.Update(a => a.Update(1, job => job with { Title = "" }))).Member);
        Assert.Equal("Job.TakesTime", Assert.Throws<UpdateRefusedException>(() => upgraded.Update(a => a.Update(0, job => job with { Minutes = 0 }))).Member);

        upgraded.Update(a => a with { Title = "home" });
        upgraded.Update(a => a.Update(1, job => job with { Minutes = 1 }));
        Assert.Empty(upgraded.State.FindBrokenInvariants());
        Assert.Throws<UpdateRefusedException>(() => upgraded.Update(a => a with { Title = "" }));
    }

    [Fact]
    public async Task A_value_that_an_old_version_repeats_is_reported_and_can_be_changed()
    {
        var old = new V1.Club.Replica(new(Table<int, V1.Player>.Empty.Insert(new(1, 7))));
        var upgraded = Upgrade(old);
        List<BrokenInvariant> reported = [];
        upgraded.InvariantsBroken += (_, e) => reported.AddRange(e.Broken);
        await old.UpdateAsync(c => c with { Players = c.Players.Insert(new(2, 7)), Season = 1 });
        Replicas.Send(old, upgraded);

        Assert.Equal([new BrokenInvariant("Players.Shirt", "7")], reported);
        await upgraded.UpdateAsync(c => c with { Players = c.Players.Update(2, player => player with { Shirt = 8 }) });
        Assert.Empty(upgraded.State.FindBrokenInvariants());
    }

    [Fact]
    public void A_renamed_member_takes_the_same_lock()
    {
        var old = new V1.Club.Replica(new(Table<int, V1.Player>.Empty));
        var upgraded = Upgrade(old);
        Assert.Equal(
            Assert.Throws<UpdateRefusedException>(() => old.Update(c => c with { Season = 1 })).Member,
            Assert.Throws<UpdateRefusedException>(() => upgraded.Update(c => c with { Year = 1 })).Member);
    }

    [Fact]
    public async Task The_founder_holds_the_rights_to_the_default_of_an_added_escrow_member()
    {
        var old = new V1.Club.Replica(new(Table<int, V1.Player>.Empty.Insert(new(1, 7))));
        var founder = Upgrade(old);
        var other = founder.Fork();
        Assert.Equal("Escrow", Assert.Throws<UpdateRefusedException>(() => other.Update(c => c with { Balls = 3 })).Rule);
        other.Update(c => c with { Cones = 2 });
        founder.BallsRights.Give(other.Id, EscrowDirection.Down, 3);
        await founder.UpdateAsync(c => c with { Balls = 3, Players = c.Players.Update(1, player => player with { Passes = 0 }) });
        Replicas.Send(founder, old);
        Replicas.Send(old, other);
        other.Update(c => c with { Balls = 0 });

        Assert.Equal((0, 2, 0), (other.Value.Balls, other.Value.Cones, other.Value.Players[1].Passes));
        Assert.Equal((0, 6), (founder.BallsRights.Held(EscrowDirection.Down), founder.BallsRights.Held(EscrowDirection.Up)));
    }

    private static V2.Club.Replica Upgrade(V1.Club.Replica old) => Fleet.Reopen<V2.Club.Replica, V2.Club, V2.Club.ReplicaState>(old.State.ToBytes(), old.Id);

    private static void AssertRefused(MergeRefusal cause, string text, Action attempt)
    {
        var refusal = Assert.Throws<MergeRefusedException>(attempt);
        Assert.Contains(text, refusal.Message);
        Assert.Equal(cause, refusal.Cause);
    }

    private Agenda.Replica Upgrade() => new(Agenda.ReplicaState.FromBytes(_old.State.ToBytes()), Replicas.Frozen());
}
