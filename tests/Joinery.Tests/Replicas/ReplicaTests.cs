namespace Joinery.Tests;

public class ReplicaTests
{
    private readonly Profile.Replica _replica = new(new());

    [Fact]
    public void States_compare_by_what_they_have_seen()
    {
        var (start, fork) = (_replica.State, _replica.Fork());
        Assert.Equal(CausalOrder.Equal, start.Compare(new Profile.Replica(new()).State));
        _replica.Update(p => p with { Best = 1 });
        fork.Update(p => p with { Best = 1 });
        Assert.Equal(CausalOrder.Before, start.Compare(fork.State));
        Assert.Equal(CausalOrder.After, fork.Version.Compare(start.Version));
        Assert.Equal(CausalOrder.Concurrent, fork.State.Compare(_replica.State));
        Profile.ReplicaState left = fork.State.Merge(_replica.State), right = _replica.State.Merge(fork.State);
        Assert.True(left == right && left != start && left.GetHashCode() == right.GetHashCode());
    }

    [Fact]
    public void States_from_different_initial_values_do_not_merge()
    {
        var stranger = new Profile.Replica(new() { Price = 0.0m });
        Assert.Contains("different initial values", Assert.Throws<MergeRefusedException>(() => _replica.Merge(stranger.State)).Message);
        Assert.NotEqual(_replica.State, stranger.State);
    }

    [Fact]
    public void Only_news_raises_the_event()
    {
        var fork = _replica.Fork();
        var seen = new List<(long, long)>();
        _replica.Changed += (_, change) => seen.Add((change.OldValue.Visits, change.NewValue.Visits));
        _replica.Update(p => p with { Tags = [.. p.Tags] });
        _replica.Update(p => p with { Visits = 1 });
        fork.Update(p => p with { Visits = 2 });
        _replica.Merge(fork.State);
        _replica.Merge(fork.State);
        Assert.Equal([(0, 1), (1, 3)], seen);
    }

    [Fact]
    public void A_handler_may_update_the_replica()
    {
        _replica.Changed += (_, _) => _replica.Update(p => p with { Starred = true });
        _replica.Update(p => p with { Visits = 1 });
        Assert.True(_replica.Value.Starred);
    }

    [Fact]
    public void An_update_cannot_change_its_own_replica_and_leaves_it_usable()
    {
        Assert.Contains("inside its own update", Assert.Throws<InvalidOperationException>(() => _replica.Update(_ => _replica.Update(p => p with { Visits = 1 }))).Message);
        Assert.Throws<InvalidOperationException>(() => _replica.Update(_ => _replica.Merge(_replica.State)));
        Assert.Throws<TimeoutException>(() => _replica.Update(_ => throw new TimeoutException()));
        Assert.Equal(2, _replica.Update(p => p with { Visits = p.Visits + 2 }).Visits);
    }

    [Fact]
    public void Racing_threads_lose_no_commit()
    {
        Profile.Replica[] replicas = [_replica, new(new())];
        var threads = Enumerable.Range(0, 4).Select(number => new Thread(() =>
        {
            for (var i = 0; i < 1000; i++)
            {
                replicas[number % 2].Update(p => p with { Visits = p.Visits + 1 });
                replicas[i % 2].Merge(replicas[1 - (i % 2)].State);
            }
        })).ToList();
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
        Assert.Equal(4000, Replicas.Sync(replicas[0], replicas[1]).Visits);
    }

    // A version builds its tree when that is first read, and bytes count as news unless the merged version is the same object.
    [Fact]
    public async Task A_version_that_threads_read_at_once_finds_no_news_in_an_older_one()
    {
        var older = _replica.Version.With(new(Replicas.Id(0), 1));
        var versions = Enumerable.Range(2, 200_000).Select(time => older.With(new(Replicas.Id(1), time))).ToList();
        using var start = new Barrier(2);
        int CountNews()
        {
            start.SignalAndWait();
            return versions.Count(version => !ReferenceEquals(version.Merge(older), version));
        }

        var (first, second) = (Task.Factory.StartNew(CountNews, TaskCreationOptions.LongRunning), CountNews());
        Assert.Equal(0, await first + second);
    }

    [Fact]
    public void Members_that_are_not_replicated_stay_on_their_replica()
    {
        var (start, fork) = (_replica.State, _replica.Fork());
        _replica.Update(p => p with { Draft = "mine" });
        Assert.Same(start, _replica.State);
        fork.Update(p => p with { Visits = 1, Draft = "theirs" });
        Assert.Equal("mine", Replicas.Sync(_replica, fork).Draft);
        Assert.Null(_replica.State.Value.Draft);
    }

    [Fact]
    public void Members_of_rows_that_are_not_replicated_last_as_long_as_the_row()
    {
        var shop = new Shop.Replica(Shop.Empty.Insert(new("a") { IsSelected = true }).Insert(new("b")).Insert(new("c") { IsSelected = true }));
        var fork = shop.Fork();
        shop.Update(s => s.Update("b", i => i with { IsSelected = true }));
        fork.Update(s => s.Update("a", i => i with { Stock = 4 }).Delete("c"));
        shop.Merge(fork.State);
        fork.Update(s => s.Insert(new("c")));
        Assert.Equal([(true, 4), (true, 0), (false, 0)], shop.Merge(fork.State).Items.Select(i => (i.IsSelected, i.Stock)));
        Assert.DoesNotContain(shop.State.Value.Items.Concat(fork.Value.Items), i => i.IsSelected);
    }

    [Fact]
    public void A_table_from_elsewhere_is_compared_by_content()
    {
        var shop = new Shop.Replica(Shop.Empty.Insert(new("same")).Insert(new("changed", Stock: 5)).Insert(new("gone")));
        var fork = shop.Fork();
        shop.Update(_ => Shop.Empty.Insert(new("same")).Insert(new("changed", Stock: 6)).Insert(new("new")));
        fork.Update(s => s.Delete("same").Update("changed", i => i with { Stock = 7 }));
        Assert.Equal([("changed", 8), ("new", 0)], Replicas.Sync(shop, fork).Items.Select(i => (i.Key, i.Stock)));
    }
}
