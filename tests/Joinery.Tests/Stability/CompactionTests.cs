using System.Globalization;

namespace Joinery.Tests;

public class CompactionTests
{
    [Fact]
    public void S10_Size_follows_the_live_data()
    {
        const int Rows = 100_000;
        var a = new Shop.Replica(Shop.Empty.Insert(new("kept", "name", 5)));
        var b = a.Fork();
        Fleet.Enroll(a, b);
        var size = a.Bytes().Length;
        var codes = Enumerable.Range(0, Rows).Select(number => number.ToString(CultureInfo.InvariantCulture)).ToList();
        a.Update(shop => shop with { Coupons = codes.Aggregate(shop.Coupons, (coupons, code) => coupons.Insert(new(code, 1))) });
        b.Merge(a.State);
        b.Update(shop => shop with { Coupons = Table<string, Coupon>.Empty });
        a.Merge(b.State);
        Assert.Equal(Rows, a.Value.Coupons.Stored());

        a.Compact();
        Fleet.Settle(a, b);

        Assert.All([a, b], replica => Assert.Equal((0, 5L), (replica.Value.Coupons.Stored(), replica.Value.Items["kept"].Stock)));
        Assert.InRange(a.Bytes().Length, size, size + 300);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void S11_An_enrolled_replica_that_returns_gets_the_result_without_compaction(bool compacts)
    {
        var a = new Shop.Replica(Shop.Empty.Insert(new("x", "old", 5)).Insert(new("y")));
        var (b, c) = (a.Fork(), a.Fork());
        Fleet.Enroll(a, b, c);
        c.Update(shop => shop.Update("x", item => item with { Stock = 8 }));
        a.Update(shop => shop.Delete("x").Delete("y"));
        if (compacts)
        {
            a.Compact();
            b.Compact();
        }

        Fleet.Settle(a, b);
        Assert.Equal(compacts ? [c.Id] : [], a.Roster.Awaited);
        Fleet.Settle(a, b, c);

        Assert.Equal(("x", "old", 8L), Assert.Single(a.Value.Items.Select(item => (item.Key, item.Name, item.Stock))));
        Assert.Equal(compacts ? 1 : 2, c.Value.Items.Stored());
    }

    [Fact]
    public void Removed_elements_and_replaced_writes_go_at_the_root_and_in_rows()
    {
        static Profile Churn(Profile profile, int step) => profile with
        {
            Tags = [$"tag {step % 100:00}"],
            Guests = [$"guest {step % 100:00}"],
            Owner = $"{step % 100:00}",
            Status = $"{step % 100:00}",
            Starred = !profile.Starred,
            Shared = !profile.Shared,
        };

        static int SizeAfter(int restarts, bool churns)
        {
            var replica = new Desk.Replica(Desk.Empty with { Cards = Table<int, Card>.Empty.Insert(new(1, 0, 0, new())) }, Replicas.Frozen());
            for (var step = 1; step <= restarts; step++)
            {
                replica = new(replica.State, Replicas.Frozen());
                replica.Update(desk => churns || step == restarts
                    ? desk with { Profile = Churn(desk.Profile, step), Cards = desk.Cards.Update(1, card => card with { Profile = Churn(card.Profile, step) }) }
                    : desk with { Profile = desk.Profile with { Ratio = step } });
            }

            var value = replica.Value;
            Fleet.Enroll(replica);
            Fleet.Compact(replica);
            Assert.True(Desk.ReplicaMembers.Same(value, replica.Value));
            return replica.Bytes().Length;
        }

        Assert.InRange(SizeAfter(51, churns: true) - SizeAfter(51, churns: false), -20, 20);
    }

    [Theory]
    [InlineData(nameof(Profile.Starred), 25)]
    [InlineData(nameof(Profile.Visits), 29)]
    public void What_stays_of_a_write_id_is_its_place_in_the_version_and_in_counters(string member, int bytes)
    {
        const int Opens = 100;
        Assert.Equal(bytes, Math.Round((SizeAfter(2 * Opens) - SizeAfter(Opens)) / (double)Opens));

        int SizeAfter(int opens)
        {
            var (replica, clock) = (new Profile.Replica(new Profile()), Replicas.Frozen());
            for (var open = 0; open < opens; open++)
            {
                clock.Advance(TimeSpan.FromHours(8));
                replica = new(replica.State, clock);
                replica.Update(profile => member == nameof(Profile.Visits) ? profile with { Visits = profile.Visits + 1 } : profile with { Starred = !profile.Starred });
            }

            Fleet.Enroll(replica);
            Fleet.Compact(replica);
            return replica.Bytes().Length;
        }
    }

    [Fact]
    public void Chains_and_cycles_of_deleted_rows_go_together()
    {
        var a = new Company.Replica(CompanyEdits.Apply(CompanyRows.Empty, CompanyEdits.InitialRows));
        var b = a.Fork();
        Fleet.Enroll(a, b);
        a.Update(company => company with { Teams = company.Teams.Update(0, team => team with { Lead = 0 }) });
        a.Update(_ => CompanyRows.Empty);
        b.Update(company => company with { Teams = company.Teams.Insert(new(5, 0, 0, 1, null)) });

        Fleet.Compact(a, b);

        Assert.Equal((0, 0, 0, 0), (b.Value.Units.Stored(), b.Value.Teams.Stored(), b.Value.People.Stored(), b.Value.Seats.Stored()));
    }

    [Fact]
    public void A_deleted_row_that_a_child_has_revived_stays()
    {
        var a = new Music.Replica(Music.Initial);
        var b = a.Fork();
        Fleet.Enroll(a, b);
        a.Update(music => music with { Artists = Table<int, Artist>.Empty });
        b.Update(music => music with { Tracks = music.Tracks.Insert(new(1, 1)) });

        Fleet.Compact(a, b);

        Assert.Equal(("one", 1, 1), (Assert.Single(a.Value.Artists).Name, a.Value.Tracks.Count, a.Value.Artists.Stored()));
    }

    // Each turn puts the two inserts at another stage, including the one where only one side has dropped the old row's deletes.
    [Fact]
    public void A_key_that_is_inserted_again_at_any_stage_starts_afresh_and_keeps_its_delete_wins_children()
    {
        for (var stage = 0; stage < 16; stage++)
        {
            var a = new Company.Replica(CompanyRows.Put(CompanyRows.Empty, new(0, 0), new(0, 100, null, null)));
            var b = a.Fork();
            Fleet.Enroll(a, b);
            a.Update(_ => CompanyRows.Empty);
            a.SendTo(b);
            a.Compact();
            for (var sync = 0; sync < stage; sync++)
            {
                (sync % 2 == 0 ? a : b).SendTo(sync % 2 == 0 ? b : a);
            }

            a.Update(company => CompanyEdits.Apply(company, [(new(0, 0), new(0, 1, null, null)), (new(1, 1), new(0, 0, 0, null))]));
            b.Update(company => CompanyEdits.Apply(company, [(new(0, 0), new(0, 2, null, null)), (new(1, 2), new(0, 0, 0, null))]));
            Fleet.Settle(a, b);

            Assert.Equal((3L, 2), (a.Value.Units[0].Score, a.Value.Teams.Count));
        }
    }

    [Fact]
    public void A_reader_that_missed_a_whole_compaction_catches_up()
    {
        var a = new Shop.Replica(Shop.Empty.Insert(new("x") { Tags = ["old"] }).Insert(new("y")));
        var (byBytes, byState) = (a.Fork(), a.Fork());
        Fleet.Enroll(a);
        a.Update(shop => shop.Delete("y").Update("x", item => item with { Tags = [] }));
        Fleet.Compact(a);

        Assert.Equal(CausalOrder.Before, byState.State.Compare(a.State));
        a.SendTo(byBytes);
        byState.Merge(a.State);

        Assert.All([byBytes, byState], reader => Assert.Equal(a.Bytes(), reader.Bytes()));
        Assert.Empty(Assert.Single(byBytes.Value.Items).Tags);
    }

    [Fact]
    public void Old_changes_that_arrive_again_revive_nothing()
    {
        var a = new Shop.Replica(Shop.Empty);
        Fleet.Enroll(a);
        a.Update(shop => shop.Insert(new("x")));
        var (state, bytes) = (a.State, a.Bytes());
        a.Update(shop => shop.Delete("x"));
        Fleet.Compact(a);

        Assert.Empty(a.Apply(bytes).Items);
        Assert.Empty(a.Merge(state).Items);
    }

    [Fact]
    public void An_old_version_compacts_the_tables_that_it_does_not_know()
    {
        var newer = new Desk.Replica(Desk.Empty with { Slips = Table<int, Slip>.Empty.Insert(new(1, 0, 0, new())) });
        newer.Update(desk => desk with { Slips = desk.Slips.Delete(1) });
        var older = new OldDesk.Replica(OldDesk.ReplicaState.FromBytes(newer.Bytes()));
        Fleet.Enroll(older);

        Fleet.Compact(older);
        older.SendTo(newer);

        Assert.Equal(0, newer.Value.Slips.Stored());
    }

    [Fact]
    public void An_old_version_leaves_rows_to_a_newer_one_if_foreign_keys_that_it_does_not_know_may_name_them()
    {
        var newer = new Company.Replica(CompanyEdits.Apply(CompanyRows.Empty, CompanyEdits.InitialRows));
        newer.Update(_ => CompanyRows.Empty);
        var older = new Strangers.Company.Replica(Strangers.Company.ReplicaState.FromBytes(newer.Bytes()));
        Fleet.Enroll(older);
        older.Compact();
        older.SendTo(newer);
        Assert.Equal((true, 2), (older.Roster.IsCompacting, newer.Value.Units.Stored()));

        Fleet.Enroll(older, newer);

        Assert.Equal((false, 0), (older.Roster.IsCompacting, newer.Value.Units.Stored()));
    }

    [Fact]
    public void A_new_version_that_starts_from_the_initial_value_cannot_bring_back_its_dropped_rows()
    {
        var older = new OldDesk.Replica(new OldDesk(Table<int, OldCard>.Empty.Insert(new(1, 0, 0))));
        var newer = new Desk.Replica(Desk.Empty with { Cards = Table<int, Card>.Empty.Insert(new(1, 0, 0, new())) });
        Fleet.Enroll(older);
        older.Update(desk => new(desk.Cards.Delete(1)));
        Fleet.Compact(older);

        Fleet.AssertLate(newer, older);
    }
}
