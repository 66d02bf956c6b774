namespace Joinery.Tests;

public class MemberScenarios
{
    private readonly Profile.Replica _a = new(new(), Replicas.Frozen());
    private readonly Profile.Replica _b = new(new(), Replicas.Frozen());

    [Fact]
    public void M1_Writes_under_frozen_clocks_have_one_winner()
    {
        _a.Update(p => p with { Colour = "red" });
        _b.Update(p => p with { Colour = "blue" });
        Assert.Matches("^(red|blue)$", Replicas.Sync(_a, _b).Colour);
    }

    [Fact]
    public void M2_A_later_write_under_a_frozen_clock_wins_in_reverse_order()
    {
        _b.Update(p => p with { Starred = true });
        _a.Update(p => p with { Price = 1 });
        var first = _a.State;
        _a.Update(p => p with { Price = 2 });
        _b.Merge(_a.State);
        Assert.Equal(2, _b.Merge(first).Price);
    }

    [Fact]
    public void M3_A_write_beats_one_that_it_has_seen_from_a_fast_clock()
    {
        var fast = _a.Fork(Replicas.Frozen(year: 2031));
        fast.Update(p => p with { Colour = "x" });
        _b.Merge(fast.State);
        _b.Update(p => p with { Colour = "y" });
        fast.Update(p => p with { Visits = 1 });
        Assert.Equal("y", Replicas.Sync(fast, _b).Colour);
        fast.Update(p => p with { Colour = "z" });
        Assert.Equal("z", Replicas.Sync(fast, _b).Colour);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    public void M4_The_later_offline_write_wins_whatever_the_ids(int earlyId, int lateId)
    {
        var late = _a.Fork(Replicas.Frozen(minute: 5));
        (_a.Id, late.Id) = (Replicas.Id(earlyId), Replicas.Id(lateId));
        _a.Update(p => p with { Colour = "early" });
        late.Update(p => p with { Colour = "late" });
        Assert.Equal("late", Replicas.Sync(_a, late).Colour);
    }

    [Fact]
    public void M5_Counter_changes_add_up_once()
    {
        Profile.Replica a = new(new() { Visits = 10 }), b = new(new() { Visits = 10 });
        a.Update(p => p with { Visits = 12 });
        b.Update(p => p with { Visits = 13 });
        var sent = b.State;
        Assert.Equal(15, Replicas.Sync(a, b).Visits);
        Assert.Equal(15, a.Merge(sent).Visits);
    }

    [Fact]
    public void M6_An_element_whose_adds_were_all_removed_stays_out()
    {
        _a.Update(p => p with { Tags = ["x"] });
        _b.Update(p => p with { Tags = ["x"] });
        var c = _a.Fork();
        _a.Update(p => p with { Tags = [] });
        _a.Merge(_b.State);
        _b.Update(p => p with { Tags = [] });
        Replicas.Sync(_a, c);
        Assert.Empty(Replicas.Sync(_b, c).Tags);
        Assert.Empty(Replicas.Sync(_a, _b).Tags);
    }

    [Fact]
    public void M11_A_counter_past_its_range_reads_as_the_limit_and_stays_usable()
    {
        _a.Update(p => p with { Visits = long.MaxValue });
        _b.Update(p => p with { Visits = long.MaxValue });
        Assert.Equal(long.MaxValue, Replicas.Sync(_a, _b).Visits);
        _a.Update(p => p with { Visits = p.Visits - 5 });
        Assert.Equal(long.MaxValue - 5, Replicas.Sync(_a, _b).Visits);
    }

    [Fact]
    public void M12_Every_visible_difference_is_a_change_that_arrives_exactly()
    {
        _a.Update(p => p with { Colour = "start", Ratio = 1 });
        foreach (var colour in new[] { null, "a", null, "" })
        {
            Assert.Equal(colour, Send(p => p with { Colour = colour }).Colour);
        }

        foreach (var ratio in new[] { 0.0, -0.0, double.NaN })
        {
            Assert.Equal(BitConverter.DoubleToInt64Bits(ratio), BitConverter.DoubleToInt64Bits(Send(p => p with { Ratio = ratio }).Ratio));
        }

        foreach (var amount in new[] { 1.0m, 1.00m, 1m })
        {
            var received = Send(p => p with { Price = amount, Balance = amount });
            Assert.Equal((amount.Scale, amount.Scale), (received.Price.Scale, received.Balance.Scale));
        }

        foreach (var offset in new[] { TimeSpan.Zero, TimeSpan.FromHours(2) })
        {
            Assert.Equal(offset, Send(p => p with { Seen = DateTimeOffset.UnixEpoch.ToOffset(offset) }).Seen.Offset);
        }

        var before = _a.State;
        _a.Update(p => p with { Ratio = -double.NaN });
        Assert.Same(before, _a.State);
    }

    [Fact]
    public void M15_Concurrent_pushes_both_count_even_of_a_repeated_value()
    {
        _a.Update(p => p with { Scores = p.Scores.Push(1).Push(1) });
        var later = _a.Fork(Replicas.Frozen(minute: 5));
        later.Update(p => p with { Scores = p.Scores.Push(1) });
        _a.Update(p => p with { Scores = p.Scores.Push(2) });
        Assert.Equal([2, 1], Replicas.Sync(_a, later).Scores);
    }

    private Profile Send(Func<Profile, Profile> change)
    {
        _a.Update(change);
        Assert.Equal(CausalOrder.After, _a.State.Compare(_b.State));
        return _b.Merge(_a.State);
    }
}
