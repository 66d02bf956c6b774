namespace Joinery.Tests;

public class EventTests
{
    [Fact]
    public void Any_difference_that_a_program_could_see_names_its_member()
    {
        var replica = new Profile.Replica(new() { Price = 1.0m, Ratio = double.NaN, Tags = ["a"] });
        var seen = Listen(replica);
        replica.Update(p => p with { Price = 1.00m, Ratio = double.NaN, Tags = ["a"], Draft = "local" });
        replica.Update(p => p with { Tags = ["b"], Scores = p.Scores.Push(1), Status = "old", Peak = new(1) });
        Assert.Equal([["Price"], ["Status", "Tags", "Scores", "Peak"]], seen.Select(change => change.ChangedMembers));
    }

    [Fact]
    public void A_group_names_only_the_members_that_differ_and_a_nested_record_its_paths()
    {
        var replica = new Trip.Replica(new(1, 5, new("Oslo", 0)));
        var seen = Listen(replica);
        replica.Update(trip => trip with { End = 6, Stop = trip.Stop with { Nights = 2 } });
        Assert.Equal(["End", "Stop", "Stop.Nights"], seen.Single().ChangedMembers);
    }

    [Fact]
    public void A_merge_lists_rows_that_were_added_updated_and_removed()
    {
        var replica = new Shop.Replica(Shop.Empty.Insert(new("gone")).Insert(new("kept", "old")).Insert(new("same") { IsSelected = true }));
        var other = replica.Fork();
        other.Update(s => s.Delete("gone").Insert(new("new")).Update("kept", item => item with { Name = "new" }).Update("same", item => item with { Stock = 1 }));
        other.Update(s => s.Update("same", item => item with { Stock = 0 }));
        var seen = Listen(replica);
        replica.Apply(other.ChangesSince(replica.Version));

        var rows = seen.Single().Rows(shop => shop.Items);
        var update = Assert.Single(rows.Updated);
        Assert.Equal(["Items"], seen.Single().ChangedMembers);
        Assert.Equal(("new", "gone"), (rows.Added.Single().Key, rows.Removed.Single().Key));
        Assert.Equal(("old", "new", "Name"), (update.OldRow.Name, update.NewRow.Name, update.ChangedMembers.Single()));
        Assert.Empty(seen.Single().Rows(shop => shop.Coupons).Added);
    }

    [Fact]
    public void A_view_that_follows_the_events_stays_equal_through_cascades_and_revivals()
    {
        var random = new Random(3);
        var replica = new Library.Replica(Library.Initial);
        var other = replica.Fork();
        var (books, pages) = (replica.Value.Books.ToHashSet(), new HashSet<Page>());
        replica.Changed += (_, change) =>
        {
            Follow(books, change.Rows(library => library.Books));
            Follow(pages, change.Rows(library => library.Pages));
        };
        for (var step = 0; step < 1000; step++)
        {
            var (author, book, page) = (random.Pick("Ann", "Bo"), random.Next(3), random.Next(4));
            random.Pick(replica, other).Update(l => random.Next(8) switch
            {
                0 => l with { Authors = l.Authors.ContainsKey(author) ? l.Authors.Delete(author) : l.Authors.Insert(new(author, "")) },
                1 => l with { Books = l.Books.Delete(book) },
                < 5 when l.Authors.ContainsKey(author) => l with { Books = l.Books.ContainsKey(book) ? l.Books.Update(book, _ => new(book, author)) : l.Books.Insert(new(book, author)) },
                _ when l.Books.ContainsKey(book) => l with { Pages = l.Pages.Delete(page).Insert(new(page, book)) },
                _ => l,
            });
            random.Pick<Action>(() => Replicas.Sync(replica, other), () => replica.Apply(other.ChangesSince(replica.Version)), () => { }, () => { })();
            Assert.True(books.SetEquals(replica.Value.Books) && pages.SetEquals(replica.Value.Pages));
        }

        static void Follow<TRow>(HashSet<TRow> view, TableChanges<TRow> changes)
        {
            Assert.All(changes.Removed.Concat(changes.Updated.Select(update => update.OldRow)), row => Assert.True(view.Remove(row)));
            Assert.All(changes.Added.Concat(changes.Updated.Select(update => update.NewRow)), row => Assert.True(view.Add(row)));
        }
    }

    [Fact]
    public void Asking_what_changed_in_a_large_table_costs_about_one_row()
    {
        var replica = new Shop.Replica(Enumerable.Range(0, 2000).Aggregate(Shop.Empty, (shop, number) => shop.Insert(new($"k{number}"))));
        var seen = Listen(replica);
        replica.Update(s => s.Update("k7", item => item with { Stock = 1 }));
        var before = seen[0].OldValue.Items.Layers;
        Assert.Equal(["k7"], before.KeysThatMayDiffer(seen[0].NewValue.Items.Layers));
        Assert.Equal("k7", seen[0].Rows(shop => shop.Items).Updated.Single().NewRow.Key);
    }

    [Fact]
    public void Events_of_racing_threads_come_one_at_a_time_and_in_order()
    {
        var replica = new Profile.Replica(new());
        var seen = Listen(replica);
        var threads = Enumerable.Range(0, 4).Select(_ => new Thread(() =>
        {
            for (var i = 0; i < 1000; i++)
            {
                replica.Update(p => p with { Visits = p.Visits + 1 });
            }
        })).ToList();
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
        Assert.Equal(Enumerable.Range(0, 4000).Select(i => ((long)i, i + 1L)), seen.Select(change => (change.OldValue.Visits, change.NewValue.Visits)));
    }

    [Fact]
    public void A_handler_that_waits_for_another_threads_commit_does_not_deadlock_or_reorder()
    {
        var replica = new Profile.Replica(new());
        replica.Changed += (_, change) =>
        {
            if (change.NewValue.Visits == 1)
            {
                var thread = new Thread(() => replica.Update(p => p with { Visits = 2 }));
                thread.Start();
                thread.Join();
                replica.Update(p => p with { Visits = 3 });
            }
        };
        var seen = Listen(replica);
        replica.Update(p => p with { Visits = 1 });
        Assert.Equal([1, 2, 3], seen.Select(change => change.NewValue.Visits));
    }

    [Fact]
    public void A_handler_that_throws_keeps_no_event_from_the_others()
    {
        var replica = new Profile.Replica(new());
        replica.Changed += (_, _) => throw new FormatException();
        var seen = Listen(replica);
        Assert.Throws<FormatException>(() => replica.Update(p => p with { Visits = 1 }));
        replica.Changed += (_, _) => throw new TimeoutException();
        Assert.Equal(2, Assert.Throws<AggregateException>(() => replica.Update(p => p with { Visits = 2 })).InnerExceptions.Count);
        Assert.Equal([1, 2], seen.Select(change => change.NewValue.Visits));
    }

    private static List<ReplicaChangedEventArgs<T>> Listen<T, TState>(IReplica<T, TState> replica)
        where TState : class, IReplicaState<TState>
    {
        List<ReplicaChangedEventArgs<T>> seen = [];
        replica.Changed += (_, change) => seen.Add(change);
        return seen;
    }
}
