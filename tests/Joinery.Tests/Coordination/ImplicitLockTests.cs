namespace Joinery.Tests;

public class ImplicitLockTests
{
    private readonly Forum.Replica _a = new(Forum.Empty.Insert(new User(1, "e")).Insert(new User(2, "f")).Insert(new Post(1, 1)));
    private readonly Forum.Replica _b;
    private readonly FaultyLink<Forum.ReplicaState> _link;

    public ImplicitLockTests()
    {
        _b = _a.Fork();
        _link = _a.Intercept();
    }

    [Fact]
    public async Task A_change_takes_exactly_the_locks_that_it_needs()
    {
        await ExpectAsync(f => f with { Edition = 1 }, "Exclusive Member 'Edition'");
        await ExpectAsync(f => f.Update(1, u => u with { Name = "n" }), "Shared Row 'Users' for 1");
        await ExpectAsync(f => f.Update(1, u => u with { Rank = 1 }), "Exclusive Member 'Users.Rank' for 1", "Shared Row 'Users' for 1");
        await ExpectAsync(f => f.Update(2, u => u with { Email = null }), "Shared Row 'Users' for 2");
        await ExpectAsync(f => f.Insert(new User(3, "f")), "Exclusive Member 'Users.Rank' for 3", "Exclusive Row 'Users' for 3", "Exclusive Value 'Users.Email' for \"f\"");
        await ExpectAsync(f => f.Insert(new Post(2, 3)), "Shared Row 'Posts' for 2", "Shared Row 'Users' for 3");
        await ExpectAsync(f => f.Insert(new Post(3, null)), "Shared Row 'Posts' for 3");
        await ExpectAsync(f => f.Delete(1), "Exclusive Row 'Posts' for 1", "Exclusive Row 'Users' for 1");
        await ExpectAsync(f => f.Delete(2).Insert(new User(2, null)), "Exclusive Member 'Users.Rank' for 2", "Exclusive Row 'Users' for 2");
    }

    [Fact]
    public async Task Plain_update_names_the_lock_and_a_change_that_needs_none_needs_no_coordinator()
    {
        _link.IsDown = true;
        var refusal = Assert.Throws<UpdateRefusedException>(() => _a.Update(f => f.Update(1, u => u with { Email = "g" })));
        Assert.Equal(("Unique", "Users.Email"), (refusal.Rule, refusal.Member));
        Assert.Contains("the lock 'Users.Email' for \"g\"", refusal.Message, StringComparison.Ordinal);

        await Assert.ThrowsAsync<CoordinatorUnavailableException>(() => _a.UpdateAsync(f => f with { Edition = 1, Visits = 5 }));
        await Assert.ThrowsAsync<KeyNotFoundException>(() => _a.UpdateAsync(f => f with { Visits = f.Users[9].Rank }));
        await _a.UpdateAsync(f => f);
        await _a.UpdateAsync(f => f with { Visits = f.Visits + 1 });
        Assert.Equal((0, 2, 0), (_a.Value.Edition, _a.Update(f => f with { Visits = f.Visits + 1 }).Visits, _link.Writes));
    }

    [Fact]
    public async Task A_stale_value_causes_neither_a_refusal_nor_a_skipped_write()
    {
        await _b.UpdateAsync(f => f.Delete(1));
        Assert.Equal("e", (await _a.UpdateAsync(f => f.Insert(new User(3, "e")))).Users[3].Email);

        await _b.UpdateAsync(f => f with { Edition = 7 });
        await _a.UpdateAsync(f => f with { Edition = 0 });
        Assert.Equal(0, Replicas.Sync(_a, _b).Edition);
    }

    [Fact]
    public async Task F7_One_commit_may_swap_unique_values_and_insert_a_child_before_its_parent()
    {
        var forum = await _a.UpdateAsync(f => f
            .Update(1, u => u with { Email = "f" }).Update(2, u => u with { Email = "e" })
            .Insert(new Post(2, 3)).Insert(new User(3, null)).Insert(new User(4, null)));

        Assert.Equal(["f", "e", null, null], forum.Users.Select(user => user.Email));
        Assert.Equal("Unique", (await Assert.ThrowsAsync<UpdateRefusedException>(() => _b.UpdateAsync(f => f.Insert(new User(5, "e"))))).Rule);
        Assert.Throws<UpdateRefusedException>(() => new Forum.Replica(forum.Insert(new User(5, "e"))));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task F8_An_update_never_brings_back_a_value_that_was_given_away(bool deleteGoesFirst)
    {
        Func<Forum, Forum> replace = f => f.Delete(1).Insert(new User(3, "e")), rename = f => f.Update(1, u => u with { Name = "n" });
        var held = _link.HoldNextWrite();
        var second = _a.UpdateAsync(deleteGoesFirst ? rename : replace);
        await _b.UpdateAsync(deleteGoesFirst ? replace : rename);
        await held.PassAsync();

        Assert.Equal(!deleteGoesFirst, await Races.SucceedsAsync(second));
        Assert.Equal(3, Assert.Single(Replicas.Sync(_a, _b).Users, user => user.Email == "e").Id);
    }

    [Fact]
    public async Task Racing_replicas_lose_no_coordinated_write_and_share_no_value()
    {
        var founder = new Forum.Replica(Forum.Empty);
        await Races.RunAsync(4, async thread =>
        {
            var replica = founder.Fork();
            replica.Intercept().BeforeWrite = () => Thread.Sleep(1);
            for (var round = 0; round < 20; round++)
            {
                await replica.UpdateAsync(f => f with { Edition = f.Edition + 1 });
                await Races.SucceedsAsync(replica.UpdateAsync(f => f.Insert(new User((round * 4) + thread, $"{round}"))));
            }
        });

        var forum = await founder.SyncAsync();
        Assert.Equal((80, 20, 20), (forum.Edition, forum.Users.Count, forum.Users.DistinctBy(user => user.Email).Count()));
    }

    [Fact]
    public async Task A_coordinated_key_orders_a_child_and_the_delete_of_its_parent_and_nothing_else()
    {
        var a = new Archive.Replica(new(Table<string, Folder>.Empty.Insert(new("x")), Table<int, Sheet>.Empty));
        var b = a.Fork();
        a.Update(s => new(s.Folders.Insert(new("y")).Update("x", f => f with { Colour = 1 }), s.Sheets.Insert(new(1, null))));
        Assert.Throws<UpdateRefusedException>(() => a.Update(s => s with { Folders = s.Folders.Delete("x") }));

        var held = a.Intercept().HoldNextWrite();
        var delete = a.UpdateAsync(s => s with { Folders = s.Folders.Delete("x") });
        await b.UpdateAsync(s => s with { Sheets = s.Sheets.Insert(new(2, "x")) });
        await held.PassAsync();

        Assert.Equal("ForeignKey", (await Assert.ThrowsAsync<UpdateRefusedException>(() => delete)).Rule);
    }

    [Fact]
    public async Task A_locked_call_inside_an_update_is_an_error()
    {
        Task? inner = null;
        _a.Update(f =>
        {
            inner = _a.UpdateAsync(g => g with { Edition = 1 });
            return f;
        });

        await Assert.ThrowsAsync<InvalidOperationException>(() => inner!);
    }

    private async Task ExpectAsync(Func<Forum, Forum> change, params string[] locks)
    {
        Assert.Throws<UpdateRefusedException>(() => _a.Update(change));
        var held = _link.HoldNextWrite();
        var call = _a.UpdateAsync(change);
        await held.PassAsync();
        await call;
        Assert.Equal(
            locks,
            held.Write!.Locks.Where(use => use.Key.Scope is not (LockScope.Sender or LockScope.Round)).Select(use => $"{use.Kind} {use.Key.Scope} {use.Key}").Order(StringComparer.Ordinal));
    }
}
