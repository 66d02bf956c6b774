using Joinery.Runtime;

namespace Joinery.Tests;

public class MultiValueKeyScenarios
{
    private readonly Gallery.Replica _a = new(Gallery.Initial);
    private readonly Gallery.Replica _b = new(Gallery.Initial);

    [Fact]
    public void Concurrent_moves_keep_both_targets_and_each_outlives_a_concurrent_delete()
    {
        var c = _a.Fork();
        c.Update(g => g.Close("east").Close("west"));
        HangInBoth();

        var merged = Replicas.Sync(_a, c);

        Assert.Equal(["east", "west"], merged.Paintings[1].Hall);
        Assert.Equal(["east", "north", "west"], merged.Halls.Keys);
    }

    [Fact]
    public void An_update_of_another_member_keeps_every_target()
    {
        HangInBoth();
        _a.Update(g => g.Close("east").Close("west"));
        _b.Update(g => g with { Paintings = g.Paintings.Update(1, painting => painting with { Caption = "new" }) });

        Assert.Equal(["east", "north", "west"], Replicas.Sync(_a, _b).Halls.Keys);
    }

    [Theory]
    [InlineData("east")]
    [InlineData("west")]
    public void A_cascade_from_any_one_target_deletes_the_row(string hall)
    {
        HangInBoth();

        Assert.Empty(_a.Update(g => g.Close(hall)).Paintings);
    }

    [Theory]
    [InlineData("east")]
    [InlineData("west")]
    public void Without_a_cascade_no_target_can_be_deleted(string hall)
    {
        _a.Update(g => g.Place("east"));
        _b.Update(g => g.Place("west"));
        Replicas.Sync(_a, _b);

        var refusal = Assert.Throws<UpdateRefusedException>(() => _a.Update(g => g.Close(hall)));

        Assert.Contains($"Hall {hall} cannot be deleted while Sculpture 1 refers to it", refusal.Message);
        Assert.DoesNotContain(hall, _a.Update(g => g.Place(null).Close(hall)).Halls.Keys);
    }

    [Fact]
    public void A_write_that_has_seen_both_targets_frees_the_other()
    {
        HangInBoth();

        Assert.Equal(["west"], _a.Update(g => g.Hang("west").Close("east")).Paintings[1].Hall);
    }

    [Fact]
    public void Siblings_copied_from_elsewhere_need_all_their_targets()
    {
        var c = _a.Fork();
        c.Update(g => g.Close("west"));
        HangInBoth();

        var refusal = Assert.Throws<UpdateRefusedException>(() => c.Update(g => g.Hang(_a.Value.Paintings[1].Hall)));

        Assert.Contains("Painting 1 refers to Hall west, which does not exist", refusal.Message);
    }

    [Fact]
    public void A_target_that_is_not_nullable_refuses_null() =>
        Assert.Equal("Painting.Hall", Assert.Throws<UpdateRefusedException>(() => _a.Update(g => g.Hang(new(null!)))).Member);

    [Fact]
    public async Task A_coordinated_key_shares_the_lock_of_every_target()
    {
        static Func<Rota, Rota> Edit(Func<Duty, Duty> change) => rota => new(rota.Duties.Update(3, change));
        var a = new Rota.Replica(new(Enumerable.Range(1, 3).Aggregate(Table<int, Duty>.Empty, (duties, id) => duties.Insert(new(id, (int?)null)))));
        var both = Siblings<int?>.OfOrdered([1, 2]);
        await a.UpdateAsync(Edit(duty => duty with { After = both }));

        var held = a.Intercept().HoldNextWrite();
        var call = a.UpdateAsync(Edit(duty => duty with { Note = "n" }));
        await held.PassAsync();
        await call;

        Assert.Equal(
            ["Shared 'Duties' for 1", "Shared 'Duties' for 2"],
            held.Write!.Locks.Where(use => use.Key.Scope == LockScope.Row).Select(use => $"{use.Kind} {use.Key}").Order(StringComparer.Ordinal));
    }

    private void HangInBoth()
    {
        _a.Update(g => g.Hang("east"));
        _b.Update(g => g.Hang("west"));
        Replicas.Sync(_a, _b);
    }
}
