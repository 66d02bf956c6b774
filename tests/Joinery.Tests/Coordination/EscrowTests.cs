using static Joinery.EscrowDirection;

namespace Joinery.Tests;

public class EscrowTests
{
    private readonly Depot.Replica _a = new(Depot.Initial);
    private readonly Depot.Replica _b;

    public EscrowTests() => _b = _a.Fork();

    [Fact]
    public void The_founder_holds_the_whole_distance_and_a_fork_nothing()
    {
        Assert.Equal((10, 20, 10), (_a.DocksRights.Held(Down), _a.DocksRights.Held(Up), _a.PartsStockRights(0).Held(Down)));
        Assert.Equal((long.MaxValue, 10), (_a.DebtRights.Held(Down), _a.DebtRights.Held(Up)));

        var refusal = Assert.Throws<UpdateRefusedException>(() => _b.Update(d => d with { Docks = 7 }));
        Assert.Equal(("Escrow", "Depot.Docks"), (refusal.Rule, refusal.Member));
        Assert.Contains("needs 3 rights to go down, and this replica holds 0", refusal.Message, StringComparison.Ordinal);
        Assert.Contains("needs 1 right to", Assert.Throws<UpdateRefusedException>(() => _b.Update(d => d with { Docks = 9 })).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_move_away_from_a_bound_makes_rights()
    {
        _a.Update(d => d with { Docks = 4, Debt = 10 });
        _b.Update(d => d with { Debt = -3 });

        Assert.Equal((4, 26, 3), (_a.DocksRights.Held(Down), _a.DocksRights.Held(Up), _b.DebtRights.Held(Up)));
        Assert.Equal(7, Replicas.Sync(_a, _b).Debt);
    }

    [Fact]
    public void A_total_past_the_range_of_its_type_reads_as_the_nearest_value()
    {
        _a.Update(d => d with { Debt = long.MinValue });
        _b.Update(d => d with { Debt = -5 });

        Assert.Equal(long.MinValue, Replicas.Sync(_a, _b).Debt);
        Assert.Equal(5, _a.Update(d => d with { Debt = 5 }).Debt);
    }

    [Fact]
    public void A_gift_can_be_spent_once_it_is_merged_and_moves_only_its_own_member()
    {
        _a.FrontCoinsRights.Give(_b.Id, Down, 3);
        Assert.Equal((Depot.Initial, 2, 5), (_a.Value, _a.FrontCoinsRights.Held(Down), _a.BackCoinsRights.Held(Down)));
        Assert.Equal(0, _b.FrontCoinsRights.Held(Down));

        _b.Merge(_a.State);
        _b.Update(d => d with { Front = new(2) });
        _a.Update(d => d with { Front = new(3) });
        Assert.Equal(0, Replicas.Sync(_a, _b).Front.Coins);
    }

    [Fact]
    public void Bad_input_is_refused_and_changes_nothing()
    {
        var before = _a.State;
        Assert.Contains("above its Max of 30", Assert.Throws<UpdateRefusedException>(() => _a.Update(d => d with { Docks = 31 })).Message, StringComparison.Ordinal);
        Assert.Throws<UpdateRefusedException>(() => _a.Update(d => d.Insert(new(1, 1))));
        Assert.Throws<UpdateRefusedException>(() => new Purse.Replica(new(-1)));
        Assert.Throws<UpdateRefusedException>(() => _a.DocksRights.Give(_b.Id, Down, 11));
        Assert.Throws<UpdateRefusedException>(() => _a.DebtRights.Give(_b.Id, Down, 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => _a.DocksRights.Give(_b.Id, Down, -1));
        Assert.Throws<ArgumentOutOfRangeException>(() => _a.DocksRights.Held((EscrowDirection)2));
        Assert.Throws<ArgumentException>(() => _a.DocksRights.Give(_a.Id, Down, 1));
        Assert.Throws<KeyNotFoundException>(() => _a.PartsStockRights(9).Held(Down));
        _a.PartsStockRights(0).Give(_b.Id, Down, 0);
        Assert.Same(before, _a.State);
    }

    [Fact]
    public void Concurrent_inserts_add_their_distances_and_one_spend_can_draw_on_both()
    {
        _a.Update(d => d.Insert(new(1, 5)));
        _b.Update(d => d.Insert(new(1, 6)));
        _b.PartsStockRights(1).Give(_a.Id, Down, 4);

        Assert.Equal(9, Replicas.Sync(_a, _b).Parts[1].Stock);
        Assert.Equal(2, _a.Update(d => d.Restock(1, -7)).Parts[1].Stock);
    }

    [Fact]
    public void An_insert_after_a_delete_voids_the_old_rights()
    {
        _b.Update(d => (d with { Parts = d.Parts.Delete(0) }).Insert(new(0, 3)));
        _a.Update(d => d.Restock(0, -6));

        Assert.Equal(3, Replicas.Sync(_a, _b).Parts[0].Stock);
        Assert.Equal((0, 1), (_a.PartsStockRights(0).Held(Down), _b.PartsStockRights(0).Held(Down)));
    }

    [Fact]
    public void A_copy_of_a_superseded_inserts_rights_cannot_be_spent()
    {
        var c = _a.Fork();
        _a.Update(d => d.Insert(new(1, 2)));
        _b.Update(d => d.Insert(new(1, 6)));
        c.Merge(_b.State);
        c.Update(d => (d with { Parts = d.Parts.Delete(1) }).Insert(new(1, 2)));
        _a.Merge(_b.State);
        _a.Update(d => d.Restock(1, 1));
        _b.PartsStockRights(1).Give(c.Id, Down, 4);

        // The gift goes with B's insert, while A's copy still says that B holds those rights.
        _b.Merge(c.State.Merge(_a.State));
        Assert.Equal((7, 0), (_b.Value.Parts[1].Stock, _b.PartsStockRights(1).Held(Down)));
        Assert.Throws<UpdateRefusedException>(() => _b.Update(d => d.Restock(1, -1)));
    }

    [Fact]
    public async Task A_row_with_two_bounds_is_inserted_once_and_a_gift_in_a_coordinated_row_takes_its_lock()
    {
        static Depot Insert(Depot depot) => depot with { Bays = depot.Bays.Insert(new(1, 5)) };
        Assert.Equal("Escrow", Assert.Throws<UpdateRefusedException>(() => _a.Update(Insert)).Rule);
        var held = _b.Intercept().HoldNextWrite();
        var second = _b.UpdateAsync(Insert);
        await _a.UpdateAsync(Insert);
        await held.PassAsync();
        Assert.False(await Races.SucceedsAsync(second));

        Assert.Throws<UpdateRefusedException>(() => _a.BaysLoadRights(1).Give(_b.Id, Up, 1));
        await _a.BaysLoadRights(1).GiveAsync(_b.Id, Up, 1);
        Assert.True(await _b.BaysLoadRights(1).RequestAsync(Up, 3));
        Assert.Equal((5, 0, 3), (_a.BaysLoadRights(1).Held(Down), _a.BaysLoadRights(1).Held(Up), _b.BaysLoadRights(1).Held(Up)));
    }

    [Fact]
    public async Task A_request_gathers_rights_from_several_replicas_and_takes_no_more_than_it_needs()
    {
        var c = _b.Fork();
        c.Update(d => d.Restock(0, 5));
        c.PartsStockRights(0).Give(_a.Id, Down, 3);

        Assert.True(await _b.PartsStockRights(0).RequestAsync(Down, 14));
        Assert.Equal(14, _b.PartsStockRights(0).Held(Down));
        Assert.False(await _b.PartsStockRights(0).RequestAsync(Down, 16));
        Assert.Equal(2, _b.Update(d => d.Restock(0, -15)).Parts[0].Stock);
    }

    [Fact]
    public async Task Granting_a_request_twice_gives_once()
    {
        var request = new RightsRequest<Depot.ReplicaState>(_b.Id, "Docks", null, Up, 4, _b.State);
        await _a.GrantAsync(request);

        Assert.True((await _a.GrantAsync(request)).IsEnough);
        Assert.Equal(16, _a.DocksRights.Held(Up));
    }

    [Fact]
    public async Task Racing_sellers_never_oversell()
    {
        var founder = new Bank.Replica(new(0, Vouchers: 300));
        Bank.Replica[] sellers = [founder, founder.Fork(), founder.Fork()];
        var sold = 0;
        await Races.RunAsync(6, async thread =>
        {
            var seller = sellers[thread / 2];
            for (var round = 0; round < 100; round++)
            {
                await seller.VouchersRights.RequestAsync(Down, 2);
                if (await Races.SucceedsAsync(thread % 2 == 0 ? seller.CashInAsync(1) : Task.Run(() => seller.Redeem(1))))
                {
                    Interlocked.Increment(ref sold);
                }
            }
        });

        Assert.InRange(sold, 1, 300);
        Assert.Equal(300 - sold, sellers.Select(seller => seller.State).Aggregate((a, b) => a.Merge(b)).Value.Vouchers);
    }
}
