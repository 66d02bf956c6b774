using System.Globalization;

namespace Joinery.Tests;

public class SyncScenarios
{
    [Fact]
    public void S1_changes_never_claim_history_that_they_do_not_carry()
    {
        var a = new Profile.Replica(new() { Tags = ["y"] });
        Profile.Replica b = a.Fork(), c = a.Fork();
        a.Update(p => p with { Tags = p.Tags.Add("x") });
        Replicas.Send(a, b);
        var before = b.Version;
        b.Update(p => p with { Tags = p.Tags.Remove("y") });

        Assert.Equal(MergeRefusal.TooEarly, Assert.Throws<MergeRefusedException>(() => c.Apply(b.ChangesSince(before))).Cause);
        Assert.Equal(["x", "y"], a.Apply(c.State.ToBytes()).Tags.Order());
        Replicas.Send(b, c);
        Replicas.Send(c, a);
        Assert.All([a, b, c], replica => Assert.Equal(["x"], replica.Value.Tags));
    }

    [Fact]
    public void S2_a_change_that_comes_early_is_never_shown_and_the_next_sync_brings_it()
    {
        var a = new Profile.Replica(new());
        var (b, start) = (a.Fork(), a.Version);
        a.Update(p => p with { Colour = "one" });
        var (first, middle) = (a.ChangesSince(start), a.Version);
        a.Update(p => p with { Visits = 2 });

        Assert.Equal(MergeRefusal.TooEarly, Assert.Throws<MergeRefusedException>(() => b.Apply(a.ChangesSince(middle))).Cause);
        b = new(Profile.ReplicaState.FromBytes(b.State.ToBytes()));
        Assert.Equal(0, b.Value.Visits);
        Assert.Equal(("one", 0), (b.Apply(first).Colour, b.Value.Visits));
        Replicas.Send(a, b);
        Assert.Equal(("one", 2), (b.Apply(first).Colour, b.Value.Visits));
    }

    [Fact]
    public void S5_with_a_frozen_clock_each_write_arrives_and_the_last_sync_carries_no_data()
    {
        var a = new Shop.Replica(Shop.Empty, Replicas.Frozen());
        var b = a.Fork();
        foreach (var key in new[] { "first", "second" })
        {
            a.Update(s => s.Insert(new(key)));
            Replicas.Send(a, b);
            Replicas.Send(b, a);
        }

        Assert.Equal(["first", "second"], b.Value.Items.Keys);
        var (last, state) = (a.ChangesSince(b.Version), b.State);
        b.Apply(last);
        Assert.Same(state, b.State);
        Assert.Equal(-1, last.AsSpan().IndexOf("Items"u8));
    }

    [Fact]
    public async Task S6_two_processes_in_two_cultures_merge_in_opposite_orders_to_identical_bytes()
    {
        var (random, start) = (new Random(6), Peers.Start(nameof(Atlas)));
        var changes = Enumerable.Range(1, 4).Select(number => start.Copy(number)).Select(peer =>
        {
            Enumerable.Range(0, 40).ToList().ForEach(_ => peer.Change(random));
            return peer.Replica.ChangesSince(start.Replica.Version);
        }).ToList();

        var results = await Task.WhenAll(ChildProcess.MergeAsync("da-DK", changes), ChildProcess.MergeAsync("tr-TR", Enumerable.Reverse(changes)));
        changes.ForEach(bytes => start.Replica.Apply(bytes));
        Assert.All(results, bytes => Assert.Equal(start.Bytes, bytes));
    }

    [Theory]
    [InlineData("79228162514264337593543950335")]
    [InlineData("0.1234567890123456789012345678")]
    [InlineData("-7.9228162514264337593543950330")]
    public void S7_decimals_are_exact_after_a_restart_and_a_sync(string text)
    {
        var number = decimal.Parse(text, CultureInfo.InvariantCulture);
        var (a, b) = (new Atlas.Replica(Atlas.Initial), new Atlas.Replica(Atlas.Initial));
        a.Update(atlas => atlas with { Profile = atlas.Profile with { Balance = number }, Specimen = Specimen.Least with { Real = (default, 0, 0, number) }, Scales = [number] });
        Replicas.Send(new Atlas.Replica(Atlas.ReplicaState.FromBytes(a.State.ToBytes())), b);

        Assert.All([b.Value.Profile.Balance, b.Value.Specimen.Real.Item4, b.Value.Scales.Single()], read => Assert.Equal(text, read.ToString(CultureInfo.InvariantCulture)));
    }

    [Fact]
    public void M13_keys_that_look_alike_stay_distinct_through_bytes()
    {
        string[] keys = ["\uD800", "\uDC00", "\uD83D\uDE00", "a\0b", "\u00E9", "e\u0301"];
        var replica = new Shop.Replica(Shop.Empty);
        replica.Update(shop => keys.Aggregate(shop, (s, key) => s.Insert(new(key, key) { Tags = [.. keys] })));

        var items = Shop.ReplicaState.FromBytes(replica.State.ToBytes()).Value.Items;
        Assert.Equal(keys.Order(StringComparer.Ordinal), items.Keys, StringComparer.Ordinal);
        Assert.All(items, item => Assert.True(item.Name == item.Key && item.Tags.SetEquals(keys)));
    }
}
