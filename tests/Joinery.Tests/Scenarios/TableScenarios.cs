namespace Joinery.Tests;

public class TableScenarios
{
    private static readonly Shop Initial = new(
        Table<string, Item>.Empty.Insert(new("7", "old", 5) { Tags = ["old"] }),
        Table<string, Coupon>.Empty.Insert(new("c", 5)));

    private readonly Shop.Replica _a = new(Initial);
    private readonly Shop.Replica _b = new(Initial);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void M7_An_insert_after_a_delete_starts_afresh(bool inOneCommit)
    {
        Func<Shop, Shop>[] steps = [s => s.Insert(new("8", "old", 5) { Tags = ["old"] }), s => s.Delete("8"), s => s.Insert(new("8", "new", 1))];
        foreach (var step in inOneCommit ? [s => steps.Aggregate(s, (shop, next) => next(shop))] : steps)
        {
            _a.Update(step);
            Replicas.Sync(_a, _b);
        }

        var item = _b.Value.Items["8"];
        Assert.Equal(("new", 1, 0), (item.Name, item.Stock, item.Tags.Count));
    }

    [Fact]
    public void M8_Concurrent_inserts_merge_member_by_member()
    {
        _a.Update(s => s.Insert(new("k", Stock: 1) { Tags = ["a"] }));
        _b.Update(s => s.Insert(new("k", Stock: 2) { Tags = ["b"] }));
        var item = Replicas.Sync(_a, _b).Items["k"];
        Assert.Equal(["a", "b"], item.Tags.Order());
        Assert.Equal(3, item.Stock);
    }

    [Fact]
    public void M9_An_update_that_wins_over_a_delete_keeps_the_whole_row()
    {
        _a.Update(s => s.Delete("7"));
        _b.Update(s => s.Update("7", i => i with { Stock = i.Stock + 3 }));
        var item = Replicas.Sync(_a, _b).Items["7"];
        Assert.Equal(("old", 8), (item.Name, item.Stock));
    }

    [Fact]
    public void M9_A_delete_that_wins_leaves_no_row()
    {
        _a.Update(s => s with { Coupons = s.Coupons.Delete("c") });
        _b.Update(s => s with { Coupons = s.Coupons.Update("c", c => c with { Uses = c.Uses + 3 }) });
        Assert.Empty(Replicas.Sync(_a, _b).Coupons);
    }

    [Fact]
    public void M10_Changing_a_key_is_refused()
    {
        var before = _a.State;
        var refusal = Assert.Throws<UpdateRefusedException>(() => _a.Update(s => s.Update("7", i => i with { Key = "8" })));
        Assert.Equal("PrimaryKey", refusal.Rule);
        Assert.Same(before, _a.State);
    }

    [Fact]
    public void M13_Keys_differ_by_their_code_units()
    {
        string[] keys = ["\ud800", "\udc00", "\U0001F600", "a\0b", "\u00e9", "e\u0301"];
        _a.Update(s => keys[..3].Aggregate(s.Delete("7"), (shop, key) => shop.Insert(new(key))));
        _b.Update(s => keys[3..].Aggregate(s, (shop, key) => shop.Insert(new(key))));
        Assert.Equal(keys.Order(StringComparer.Ordinal), Replicas.Sync(_a, _b).Items.Keys, StringComparer.Ordinal);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void M14_A_new_insert_supersedes_concurrent_updates_of_the_old(bool inOneCommit)
    {
        if (!inOneCommit)
        {
            _a.Update(s => s.Delete("7"));
        }

        _a.Update(s => s.Delete("7").Insert(new("7", Stock: 1)));
        _b.Update(s => s.Update("7", i => i with { Stock = i.Stock + 3 }));
        Assert.Equal(1, Replicas.Sync(_a, _b).Items["7"].Stock);
    }

    [Fact]
    public void M15_A_repeated_push_in_a_row_is_an_update()
    {
        _a.Update(s => s.Update("7", i => i with { Prices = i.Prices.Push(1).Push(1) }));
        Replicas.Sync(_a, _b);
        _a.Update(s => s.Update("7", i => i with { Prices = i.Prices.Push(1) }));
        _b.Update(s => s.Delete("7"));
        Assert.Equal([1, 1], Replicas.Sync(_a, _b).Items["7"].Prices);
    }
}
