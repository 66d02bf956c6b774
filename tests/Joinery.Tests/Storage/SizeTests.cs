using Joinery.Sqlite;
using static Joinery.Tests.Storage.First;

namespace Joinery.Tests.Storage;

public class SizeTests : StorageTest
{
    private long Size => new FileInfo(MainFile).Length;

    [Fact]
    public void S10_the_file_shrinks_to_the_live_rows_when_all_have_synced_and_compacted()
    {
        using var file = Planner.Replica.OpenSqlite(MainFile, Planner.Empty);
        var (stored, other, empty) = (file.Replica, new Planner.Replica(Planner.Empty), Size);
        other.Roster.Enroll(stored.Id);
        other.Update(p => p.Add(100_010));
        other.Update(p => p.Keep(10));
        stored.Merge(other.State);
        Assert.True(Size > 500_000);

        other.Compact();
        while (stored.Version != other.Version)
        {
            stored.Merge(other.State);
            other.Merge(stored.State);
        }

        Assert.Equal(empty, Size);
        file.Dispose();
        using var reopened = Planner.Replica.FindSqlite(MainFile);
        Assert.Equal(other.State.ToBytes(), reopened.Replica.State.ToBytes());
        Assert.Equal((10, true), (reopened.Replica.Value.Chores.Count, reopened.Replica.Roster.Enrolled.Contains(stored.Id)));
    }

    [Fact]
    public void A_commit_changes_a_few_pages_of_a_large_file()
    {
        using var file = Planner.Replica.OpenSqlite(MainFile, Planner.Empty.Add(1000, new('x', 1000)));
        var before = File.ReadAllBytes(MainFile).Chunk(4096).ToList();
        file.Replica.Update(p => p.Add(1));
        var after = File.ReadAllBytes(MainFile).Chunk(4096).ToList();
        Assert.True(before.Count > 200);
        Assert.InRange(after.Count - after.Zip(before).Count(pages => pages.First.SequenceEqual(pages.Second)), 1, 6);
    }

    [Fact]
    public void Rewriting_a_value_does_not_grow_the_file_without_end()
    {
        using var file = Profile.Replica.OpenSqlite(MainFile, new());
        for (var i = 0; i < 100; i++)
        {
            file.Replica.Update(p => p with { Colour = new string('x', 10_000 + i) });
            Assert.InRange(Size, 0, 150_000);
        }
    }

    [Fact]
    public void Opening_gives_back_the_room_of_a_large_value_that_is_gone()
    {
        using (var file = Profile.Replica.OpenSqlite(MainFile, new()))
        {
            file.Replica.Update(p => p with { Colour = new string('x', 1_000_000) });
            file.Replica.Update(p => p with { Colour = "red" });
        }

        Profile.Replica.FindSqlite(MainFile).Dispose();
        Assert.InRange(Size, 0, 30_000);
        using var reopened = Profile.Replica.FindSqlite(MainFile);
        Assert.Equal("red", reopened.Replica.Value.Colour);
    }
}
