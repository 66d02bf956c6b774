using Joinery.Sqlite;
using static Joinery.Tests.Storage.First;

namespace Joinery.Tests.Storage;

public class ReopeningTests : StorageTest
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_file_gives_back_the_same_replica_after_commits_merges_and_folds(bool useLog)
    {
        var random = new Random(5);
        var options = new SqliteOptions { UseWriteAheadLog = useLog };
        var other = new Shop.Replica(Shop.Empty);
        (Guid Id, byte[] Bytes)? last = null;
        for (var life = 0; life < 8; life++)
        {
            using var file = Shop.Replica.OpenSqlite(MainFile, Shop.Empty, options);
            var shop = file.Replica;
            Assert.Equal(last?.Id ?? shop.Id, shop.Id);
            Assert.Equal(last?.Bytes ?? other.State.ToBytes(), shop.State.ToBytes());
            for (var step = 0; step < 12; step++)
            {
                var (key, tag) = (random.Pick("a", "b", "c"), new string((char)random.Next('a', 'z'), random.Next(6000)));
                random.Pick(shop, other).Update(s => !s.Items.ContainsKey(key) ? s.Insert(new(key))
                    : random.Next(5) == 0 ? s.Delete(key)
                    : s.Update(key, item => item with { Stock = item.Stock + 1, Tags = [tag], Prices = item.Prices.Push(step) }));
                random.Pick<Action>(() => Sync(shop, other), () => shop.Merge(other.State), () => { })();
            }

            last = (shop.Id, shop.State.ToBytes());
        }

        Assert.Equal(["main.db"], Directory.GetFiles(Folder).Select(Path.GetFileName));
        Assert.True((long)Sql("SELECT min(number) FROM entries") > 1);
    }

    [Fact]
    public void S2_a_change_that_came_early_is_not_shown_after_a_restart()
    {
        var a = new Planner.Replica(Planner.Empty);
        var (start, one) = (a.State, Commit(a));
        var two = Commit(a).ChangesSince(one.Version);
        using (var b = Planner.Replica.OpenSqlite(MainFile, Planner.Empty))
        {
            Assert.Equal(MergeRefusal.TooEarly, Assert.Throws<MergeRefusedException>(() => b.Replica.Apply(two)).Cause);
        }

        using var restarted = Planner.Replica.FindSqlite(MainFile);
        Assert.Empty(restarted.Replica.Value.Chores);
        Assert.Equal([0], restarted.Replica.Apply(one.ChangesSince(start.Version)).Chores.Keys);
        Sync(a, restarted.Replica);
        Assert.Equal([0, 1], restarted.Replica.Value.Chores.Keys);

        static Planner.ReplicaState Commit(Planner.Replica replica)
        {
            replica.Update(planner => planner.Add(1));
            return replica.State;
        }
    }

    [Fact]
    public void S3_a_restored_file_loses_nothing_that_was_synced()
    {
        var options = new SqliteOptions { Clock = Replicas.Frozen() };
        var b = new Profile.Replica(new());
        using (var a = Profile.Replica.OpenSqlite(MainFile, new(), options))
        {
            a.Replica.Update(p => p with { Visits = p.Visits + 1 });
            a.BackUp(FileNamed("backup.db"));
            a.Replica.Update(p => p with { Visits = p.Visits + 10 });
            Sync(a.Replica, b);
        }

        File.Copy(FileNamed("backup.db"), MainFile, overwrite: true);
        using var restored = Profile.Replica.OpenSqlite(MainFile, new(), options);
        Assert.Equal(101, restored.Replica.Update(p => p with { Visits = p.Visits + 100 }).Visits);
        Sync(restored.Replica, b);
        Assert.Equal((111, 111), (restored.Replica.Value.Visits, b.Value.Visits));
    }

    [Fact]
    public void S3_rights_that_a_restored_file_spends_again_are_reported_by_the_next_sync()
    {
        var a = Bank.Replica.OpenSqlite(MainFile, new(0, Vouchers: 5));
        a.BackUp(FileNamed("backup.db"));
        a.Replica.Redeem(4);
        a.Dispose();

        using var restored = Bank.Replica.FindSqlite(FileNamed("backup.db"));
        var reports = 0;
        restored.Replica.RightsOverspent += (_, _) => reports++;
        restored.Replica.Redeem(3);
        Sync(restored.Replica, new Bank.Replica(a.Replica.State));
        Assert.Equal((1, -2), (reports, restored.Replica.Value.Vouchers));
    }

    [Fact]
    public void S4_a_file_and_its_copy_both_keep_their_rows()
    {
        var options = new SqliteOptions { Clock = Replicas.Frozen() };
        using var a = Shop.Replica.OpenSqlite(MainFile, Shop.Empty, options);
        a.Replica.Update(s => s.Insert(new("before")));
        File.Copy(MainFile, FileNamed("copy.db"));
        using var copy = Shop.Replica.FindSqlite(FileNamed("copy.db"), options);
        Assert.Contains("before", copy.Replica.Value.Items.Keys);
        Assert.NotEqual(a.Replica.NewId(), copy.Replica.NewId());

        var b = new Shop.Replica(Shop.Empty);
        a.Replica.Update(s => s.Insert(new("one")));
        copy.Replica.Update(s => s.Insert(new("two")));
        Sync(a.Replica, b);
        Sync(copy.Replica, b);
        Assert.Equal(["before", "one", "two"], b.Value.Items.Keys);
    }

    [Fact]
    public void S7_decimals_are_exact_after_a_restart_and_a_sync()
    {
        const decimal Fraction = 0.1234567890123456789012345678m;
        using (var file = Profile.Replica.OpenSqlite(MainFile, new()))
        {
            file.Replica.Update(p => p with { Price = Fraction, Balance = decimal.MaxValue });
        }

        using var restarted = Profile.Replica.FindSqlite(MainFile);
        var other = new Profile.Replica(new());
        Sync(restarted.Replica, other);
        Assert.Equal((Fraction, 28, decimal.MaxValue), (other.Value.Price, other.Value.Price.Scale, other.Value.Balance));
    }

    [Fact]
    public void S8_an_old_version_keeps_a_new_member_over_a_restart_and_a_fold()
    {
        var (sender, receiver) = (new Second.Planner.Replica(Second.Planner.Empty), new Second.Planner.Replica(Second.Planner.Empty));
        sender.Update(p => p with { Chores = p.Chores.Insert(new(-1, "wash", "green")), Motto = "Onward" });
        using (var old = Planner.Replica.OpenSqlite(MainFile, Planner.Empty))
        {
            Sync(old.Replica, sender);
            old.Replica.Update(p => p.Add(1, new('x', 100_000)));
            old.Replica.Update(p => p with { Chores = p.Chores.Update(-1, chore => chore with { Name = "dry" }) });
        }

        Assert.Equal(2L, Sql("SELECT count(*) FROM entries"));
        using var restarted = Planner.Replica.OpenSqlite(MainFile, Planner.Empty);
        Sync(restarted.Replica, receiver);
        Assert.Equal((new(-1, "dry", "green"), "Onward"), (receiver.Value.Chores[-1], receiver.Value.Motto));
    }

    [Fact]
    public void A_new_version_adds_its_initial_values_once_and_the_old_one_still_opens_the_file()
    {
        using (var old = Planner.Replica.OpenSqlite(MainFile, Planner.Empty))
        {
            old.Replica.Update(p => p.Add(1));
        }

        using (var upgraded = Second.Planner.Replica.OpenSqlite(MainFile, Second.Planner.Empty))
        {
            Assert.Equal((new(0, "chore"), "Keep going"), (upgraded.Replica.Value.Chores[0], upgraded.Replica.Value.Motto));
            upgraded.Replica.Update(p => p with { Chores = p.Chores.Update(0, chore => chore with { Colour = "red" }) });
        }

        using (var old = Planner.Replica.OpenSqlite(MainFile, Planner.Empty))
        {
            old.Replica.Update(p => p.Add(1));
        }

        var before = File.ReadAllBytes(MainFile);
        using var again = Second.Planner.Replica.OpenSqlite(MainFile, Second.Planner.Empty);
        Assert.Equal([new(0, "chore", "red"), new(1, "chore")], again.Replica.Value.Chores);
        Assert.Equal(before, File.ReadAllBytes(MainFile));
    }

    [Fact]
    public void A_new_version_opens_a_compacted_file_and_shows_its_defaults()
    {
        using (var old = Planner.Replica.OpenSqlite(MainFile, Planner.Empty))
        {
            old.Replica.Update(p => p.Add(1));
            Fleet.Enroll(old.Replica);
            Fleet.Compact(old.Replica);
        }

        using var upgraded = Second.Planner.Replica.OpenSqlite(MainFile, Second.Planner.Empty);
        Assert.Equal((new(0, "chore"), ""), (upgraded.Replica.Value.Chores[0], upgraded.Replica.Value.Motto));
    }

    [Fact]
    public void Another_initial_value_does_not_touch_a_replica_that_exists()
    {
        Profile.Replica.OpenSqlite(MainFile, new() { Visits = 1 }).Dispose();
        using var file = Profile.Replica.OpenSqlite(MainFile, new() { Visits = 2 });
        Assert.Equal(1, file.Replica.Value.Visits);
    }

    [Fact]
    public void Joining_again_merges_the_state_and_keeps_the_id()
    {
        var source = new Profile.Replica(new() { Visits = 1 });
        Assert.Null(Profile.Replica.FindSqlite(MainFile));
        Assert.Empty(Directory.GetFiles(Folder));

        var joined = Profile.Replica.JoinSqlite(MainFile, source.State);
        joined.Replica.Update(p => p with { Visits = p.Visits + 10 });
        joined.Dispose();
        source.Update(p => p with { Visits = p.Visits + 100 });
        Assert.Throws<MergeRefusedException>(() => Profile.Replica.JoinSqlite(MainFile, new Profile.Replica(new()).State));
        using var again = Profile.Replica.JoinSqlite(MainFile, source.State);
        Assert.Equal((joined.Replica.Id, 111), (again.Replica.Id, again.Replica.Value.Visits));
    }

    [Fact]
    public void A_closed_replica_can_be_read_but_not_changed()
    {
        var file = Planner.Replica.OpenSqlite(MainFile, Planner.Empty);
        file.Dispose();
        file.Dispose();
        Assert.Throws<ObjectDisposedException>(() => file.Replica.Update(p => p.Add(1)));
        Assert.Empty(file.Replica.Value.Chores);
    }

    [Fact]
    public void A_backup_never_replaces_a_file_and_leaves_nothing_when_it_fails()
    {
        using var file = Planner.Replica.OpenSqlite(MainFile, Planner.Empty, new() { UseWriteAheadLog = true });
        file.Replica.Update(p => p.Add(3));
        var copy = Path.Combine(Directory.CreateDirectory(FileNamed("backups")).FullName, "it's here.db");
        file.BackUp(copy);
        file.Replica.Update(p => p.Add(1));
        Assert.Contains("it's here.db", Assert.Throws<StorageException>(() => file.BackUp(copy)).Message);
        Assert.Equal([copy], Directory.GetFiles(FileNamed("backups")));
        using var restored = Planner.Replica.FindSqlite(copy);
        Assert.Equal((file.Replica.Id, 3), (restored.Replica.Id, restored.Replica.Value.Chores.Count));
    }
}
