using Joinery.Sqlite;
using static Joinery.Tests.Storage.First;

namespace Joinery.Tests.Storage;

public class DocumentTests : StorageTest
{
    [Fact]
    public void Keys_and_paths_are_only_data()
    {
        string[] keys = ["", "'; DROP TABLE entries; --", "../up", "A", "a", "a\0b", "a\0c", "e\u0301", "\u00e9", "😀"];
        var path = FileNamed("a;Mode=Memory?x=%41 '\u00e9'.db".Replace('?', OperatingSystem.IsWindows() ? '_' : '?'));
        using (var documents = Planner.Replica.OpenSqliteDocuments(path))
        {
            foreach (var key in keys)
            {
                documents.Open(key, Planner.Empty).Replica.Update(p => p.Add(1, key));
            }

            Assert.Throws<ArgumentException>("key", () => documents.Open("\ud800", Planner.Empty));
            Assert.Throws<ArgumentNullException>("key", () => documents.Find(null));
        }

        Assert.Equal([path], Directory.GetFileSystemEntries(Folder));
        using var reopened = Planner.Replica.OpenSqliteDocuments(path);
        Assert.Equal(keys, reopened.ListKeys(), StringComparer.Ordinal);
        Assert.Equal(keys, keys.Select(key => reopened.Find(key).Replica.Value.Chores.Single().Name), StringComparer.Ordinal);
    }

    [Fact]
    public void A_document_is_open_once_and_can_be_deleted_when_closed()
    {
        using var documents = Planner.Replica.OpenSqliteDocuments(MainFile);
        Assert.Null(documents.Find("one"));
        var first = documents.Open("one", Planner.Empty);
        first.Replica.Update(p => p.Add(1));
        Assert.Equal(StorageFault.InUse, FaultOf(() => documents.Find("one")));
        Assert.Equal(StorageFault.InUse, FaultOf(() => documents.Delete("one")));

        first.Dispose();
        var second = documents.Find("one");
        first.Dispose();
        Assert.Throws<ObjectDisposedException>(() => first.Replica.Update(p => p.Add(1)));
        Assert.Equal(2, second.Replica.Update(p => p.Add(1)).Edits);

        second.Dispose();
        Assert.Equal((true, true, false, false), (documents.Contains("one"), documents.Delete("one"), documents.Delete("one"), documents.Contains("one")));
        Assert.Empty(documents.Open("one", Planner.Empty).Replica.Value.Chores);
    }

    [Fact]
    public async Task Threads_share_a_file_and_lose_nothing()
    {
        using (var documents = Planner.Replica.OpenSqliteDocuments(MainFile, new() { UseWriteAheadLog = true }))
        {
            Planner.Replica[] replicas = [documents.Open("a", Planner.Empty).Replica, documents.Open("b", Planner.Empty).Replica];
            await Task.WhenAll(Enumerable.Range(0, 200).Select(i => Task.Run(() => replicas[i % 2].Update(p => p.Add(1)))));
        }

        using var reopened = Planner.Replica.OpenSqliteDocuments(MainFile);
        Assert.Equal([100, 100], reopened.ListKeys().Select(key => reopened.Find(key).Replica.Value.Chores.Count));
    }

    [Fact]
    public void A_damaged_document_leaves_the_others_usable()
    {
        using (var documents = Planner.Replica.OpenSqliteDocuments(MainFile))
        {
            documents.Open("bad", Planner.Empty);
            documents.Open("good", Planner.Empty);
        }

        Sql("UPDATE entries SET bytes = x'00' WHERE document = 1");
        using var reopened = Planner.Replica.OpenSqliteDocuments(MainFile);
        Assert.Contains("\"bad\"", Assert.Throws<StorageException>(() => reopened.Open("bad", Planner.Empty)).Message);
        Assert.Equal(1, reopened.Find("good").Replica.Update(p => p.Add(1)).Edits);
        Assert.True(reopened.Delete("bad"));
    }
}
