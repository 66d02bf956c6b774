using Joinery.Sqlite;

namespace Joinery.Tests.Storage;

public class StoredHistoryTests : StorageTest
{
    private const int Count = 3;

    [Fact]
    public async Task Restarts_change_nothing_amid_locks_rights_and_compactions()
    {
        using var documents = Depot.Replica.OpenSqliteDocuments(MainFile, new() { UseWriteAheadLog = true });
        var random = new Random(11);
        List<SqliteReplica<Depot.Replica>> files = [documents.Open(Key(0), Depot.Initial)];
        files.AddRange([.. Enumerable.Range(1, Count - 1).Select(number => documents.Join(Key(number), files[0].Replica.State))]);
        files.ForEach(file => files[0].Replica.Roster.Enroll(file.Replica.Id));
        files.ForEach(file => file.Replica.Merge(files[0].Replica.State));
        var audits = 0;
        for (var step = 0; step < 400; step++)
        {
            var (at, part) = (random.Next(Count), random.Next(4));
            var (replica, other) = (files[at].Replica, random.Pick(files).Replica);
            replica.Coordinator = files[0].Replica.OwnCoordinator;
            switch (random.Next(10))
            {
                case 0:
                    files[at].Dispose();
                    files[at] = documents.Find(Key(at));
                    Assert.Equal(replica.State.ToBytes(), files[at].Replica.State.ToBytes());
                    Assert.Equal(replica.DocksRights.Held(EscrowDirection.Down), files[at].Replica.DocksRights.Held(EscrowDirection.Down));
                    break;
                case 1:
                    replica.Update(depot => depot.Parts.ContainsKey(part) ? depot with { Parts = depot.Parts.Delete(part) } : depot.Insert(new(part, 9)));
                    break;
                case 2:
                    var spent = (int)Math.Min(1, replica.DocksRights.Held(EscrowDirection.Down));
                    Assert.Equal(++audits, (await replica.UpdateAsync(depot => depot.Audited() with { Docks = depot.Docks - spent })).Audits);
                    break;
                case 3 when replica != other && replica.DocksRights.Held(EscrowDirection.Down) > 0:
                    replica.DocksRights.Give(other.Id, EscrowDirection.Down, 1);
                    break;
                case 4 when !replica.Roster.IsCompacting:
                    replica.Compact();
                    break;
                case 5 or 6:
                    await replica.SyncAsync();
                    break;
                default:
                    Sync(replica, other);
                    break;
            }

            Assert.InRange(replica.Value.Docks, 0, 30);
        }

        Assert.All(files, file => Assert.True(file.Replica.State.CompactionMark > 0));
    }

    private static string Key(int number) => new('k', number);
}
