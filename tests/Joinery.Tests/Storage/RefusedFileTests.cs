using Joinery.Sqlite;
using static Joinery.Tests.Storage.First;

namespace Joinery.Tests.Storage;

public class RefusedFileTests : StorageTest
{
    [Theory]
    [InlineData("PRAGMA user_version = 2", StorageFault.NewerFormat)]
    [InlineData("PRAGMA user_version = 0", StorageFault.Damaged)]
    [InlineData("PRAGMA application_id = 7", StorageFault.Foreign)]
    [InlineData("DELETE FROM entries WHERE number = 1", StorageFault.Damaged)]
    [InlineData("DELETE FROM entries WHERE number = 2", StorageFault.Damaged)]
    [InlineData("DELETE FROM entries WHERE number = 4", StorageFault.Damaged)]
    [InlineData("DELETE FROM entries", StorageFault.Damaged)]
    [InlineData("DELETE FROM documents", StorageFault.Damaged)]
    [InlineData("DROP TABLE entries", StorageFault.Damaged)]
    [InlineData("DROP TABLE entries; DROP TABLE documents", StorageFault.Damaged)]
    [InlineData("UPDATE entries SET bytes = substr(bytes, 1, 20) WHERE number = 3", StorageFault.Damaged)]
    [InlineData("UPDATE documents SET replica = zeroblob(16)", StorageFault.Damaged)]
    [InlineData("UPDATE documents SET key = x'41'", StorageFault.Damaged)]
    public void An_altered_file_is_refused_and_left_untouched(string alteration, StorageFault expected)
    {
        Fill();
        Sql(alteration);
        Assert.Equal(expected, Refusal(Open).Cause);
    }

    [Theory]
    [InlineData("x")]
    [InlineData("Milk, eggs, flour. This is a list that is long enough to fill the whole header of a database file, and more.")]
    public void A_text_file_is_foreign(string text)
    {
        File.WriteAllText(MainFile, text);
        Assert.Equal(StorageFault.Foreign, Refusal(Open).Cause);
    }

    [Fact]
    public void Another_programs_database_is_foreign()
    {
        Sql("PRAGMA journal_mode = WAL; CREATE TABLE documents (text)");
        Assert.Equal(StorageFault.Foreign, Refusal(Open).Cause);
    }

    [Fact]
    public void Another_type_or_a_changed_member_is_named()
    {
        Fill();
        var other = Refusal(() => Shop.Replica.OpenSqlite(MainFile, Shop.Empty, new() { UseWriteAheadLog = true }));
        var changed = Refusal(() => Altered.Planner.Replica.OpenSqlite(MainFile, new(0)));
        Assert.Equal((StorageFault.OtherType, StorageFault.ChangedMember), (other.Cause, changed.Cause));
        Assert.Contains("Planner", other.Message);
        Assert.Contains("Edits", changed.Message);
    }

    [Fact]
    public void A_path_that_cannot_hold_a_file_is_unavailable()
    {
        Assert.Equal(StorageFault.Unavailable, FaultOf(() => Planner.Replica.OpenSqlite(FileNamed("missing/main.db"), Planner.Empty)));
        Assert.Equal(StorageFault.Unavailable, FaultOf(() => Planner.Replica.FindSqlite(FileNamed("missing/main.db"))));
        Assert.Equal(StorageFault.Unavailable, FaultOf(() => Planner.Replica.OpenSqlite(Directory.CreateDirectory(MainFile).FullName, Planner.Empty)));
        Assert.Throws<ArgumentException>(() => Planner.Replica.OpenSqlite("", Planner.Empty));
    }

    [Fact]
    public void A_cut_or_changed_file_is_refused_or_gives_the_same_replica()
    {
        var sound = Fill();
        var bytes = File.ReadAllBytes(MainFile);
        var used = Enumerable.Range(0, bytes.Length).Where(at => bytes[at] != 0).ToList();
        var random = new Random(14);
        var refused = 0;
        for (var round = 0; round < 300; round++)
        {
            var damaged = bytes[..(round % 10 == 0 ? random.Next(1, bytes.Length) : bytes.Length)];
            if (damaged.Length == bytes.Length)
            {
                damaged[round % 10 == 1 ? random.Next(100) : random.Pick(used)] ^= (byte)(1 << random.Next(8));
            }

            File.WriteAllBytes(MainFile, damaged);
            try
            {
                using var file = Open();
                Assert.Equal((sound.Id, sound.State), (file.Replica.Id, file.Replica.State));
            }
            catch (StorageException)
            {
                refused++;
                Assert.Equal(damaged, File.ReadAllBytes(MainFile));
            }
        }

        Assert.InRange(refused, 150, 300);
    }

    private SqliteReplica<Planner.Replica> Open() => Planner.Replica.OpenSqlite(MainFile, Planner.Empty);

    private Planner.Replica Fill()
    {
        using var file = Open();
        for (var i = 0; i < 3; i++)
        {
            file.Replica.Update(p => p.Add(2));
        }

        return file.Replica;
    }

    private StorageException Refusal(Func<object> open)
    {
        var before = File.ReadAllBytes(MainFile);
        var refusal = Assert.Throws<StorageException>(open);
        Assert.Contains(MainFile, refusal.Message);
        Assert.Equal(before, File.ReadAllBytes(MainFile));
        Assert.Equal([MainFile], Directory.GetFiles(Folder));
        return refusal;
    }
}
