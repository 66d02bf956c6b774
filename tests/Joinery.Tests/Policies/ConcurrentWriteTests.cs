namespace Joinery.Tests;

public class ConcurrentWriteTests
{
    private readonly Profile.Replica _early = new(new(), Replicas.Frozen());
    private readonly Profile.Replica _late = new(new(), Replicas.Frozen(minute: 5));

    [Fact]
    public void Each_policy_picks_its_winner()
    {
        _early.Update(p => p with { Owner = "early", Status = "b", Balance = 1.25m, Best = 9, Fastest = 3, Badges = [1], Peak = new(7) });
        _late.Update(p => p with { Owner = "late", Status = "a", Balance = 0.5m, Best = 4, Fastest = 8, Badges = [2], Peak = new(2) });
        var merged = Replicas.Sync(_early, _late);
        Assert.Equal(("early", 1.75m, 9, 3, 7), (merged.Owner, merged.Balance, merged.Best, merged.Fastest, merged.Peak.Height));
        Assert.Equal(["a", "b"], merged.Status);
        Assert.Equal([1, 2], merged.Badges.Order());
    }

    [Fact]
    public void A_write_replaces_the_writes_that_it_has_seen()
    {
        Each_policy_picks_its_winner();
        _late.Update(p => p with { Owner = "next", Status = "a" });
        var merged = Replicas.Sync(_early, _late);
        Assert.Equal(("next", "a"), (merged.Owner, merged.Status.Single()));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Flags_and_sets_follow_their_bias_whichever_write_is_later(bool laterEnables)
    {
        static Profile Set(Profile p, bool on) => p with { Starred = on, Shared = on, Tags = on ? ["x"] : [], Guests = on ? ["x"] : [] };
        var (enabling, disabling) = laterEnables ? (_late, _early) : (_early, _late);
        enabling.Update(p => Set(p, true));
        disabling.Update(p => Set(p, true));
        disabling.Update(p => Set(p, false));
        var merged = Replicas.Sync(_early, _late);
        Assert.Equal((true, false, 1, 0), (merged.Starred, merged.Shared, merged.Tags.Count, merged.Guests.Count));
        Assert.Single(enabling.Update(p => Set(p, true)).Guests);
    }

    [Fact]
    public void A_decimal_sum_that_does_not_fit_reads_as_the_nearest_decimal()
    {
        _early.Update(p => p with { Balance = 100 });
        _late.Update(p => p with { Balance = 2m / 3 });
        Assert.Equal(100 + (2m / 3), Replicas.Sync(_early, _late).Balance);
        _early.Update(p => p with { Balance = decimal.MinValue });
        _late.Update(p => p with { Balance = decimal.MinValue });
        Assert.Equal(decimal.MinValue, Replicas.Sync(_early, _late).Balance);
    }

    [Fact]
    public void Concurrent_corrections_of_an_overflowed_counter_never_throw()
    {
        Profile.Replica[] replicas = [_early, _late, _early.Fork(), _early.Fork()];
        for (var round = 0; round < 150; round++)
        {
            Array.ForEach(replicas, replica => replica.Update(p => p with { Visits = 1 }));
            Array.ForEach(replicas, replica => _early.Merge(replica.State));
            Array.ForEach(replicas, replica => replica.Merge(_early.State));
        }

        Assert.Equal(long.MinValue, _late.Value.Visits);
        Assert.Equal(5, _late.Update(p => p with { Visits = 5 }).Visits);
    }
}
