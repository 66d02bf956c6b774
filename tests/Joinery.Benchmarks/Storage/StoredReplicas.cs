using BenchmarkDotNet.Attributes;
using Joinery.Sqlite;
using Microsoft.Data.Sqlite;

namespace Joinery.Benchmarks.Storage;

/// <summary>A durable commit of one row, beside a plain SQLite update that is as durable, and the time to open the file.</summary>
public class StoredReplicas
{
    private readonly Random random = new(1);
    private DirectoryInfo folder;
    private SqliteReplica<Shelf.Replica> file;
    private SqliteConnection plain;

    [Params(1000, 100_000)]
    public int Rows { get; set; }

    [Params(false, true)]
    public bool UseWriteAheadLog { get; set; }

    private string ClosedFile => Path.Combine(folder.FullName, "closed.db");

    [GlobalSetup]
    public void Fill()
    {
        folder = Directory.CreateTempSubdirectory("joinery-");
        var shelf = new Shelf(Enumerable.Range(0, Rows).Aggregate(Table<int, Volume>.Empty, (table, id) => table.Insert(new(id, new('x', 20), 0))));
        file = Shelf.Replica.OpenSqlite(Path.Combine(folder.FullName, "open.db"), shelf, new() { UseWriteAheadLog = UseWriteAheadLog });
        for (var i = 0; i < 200; i++)
        {
            Commit();
        }

        file.BackUp(ClosedFile);
        plain = new(new SqliteConnectionStringBuilder { DataSource = Path.Combine(folder.FullName, "plain.db"), Pooling = false }.ConnectionString);
        plain.Open();
        Run($"""
            PRAGMA locking_mode = EXCLUSIVE; PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON; PRAGMA journal_mode = {(UseWriteAheadLog ? "WAL" : "DELETE")};
            CREATE TABLE volumes (id INTEGER PRIMARY KEY, title TEXT, loans INTEGER);
            WITH ids(id) AS (SELECT 0 UNION ALL SELECT id + 1 FROM ids LIMIT {Rows}) INSERT INTO volumes SELECT id, hex(zeroblob(10)), 0 FROM ids
            """);
    }

    [Benchmark(Baseline = true)]
    public int PlainUpdate() => Run($"UPDATE volumes SET loans = loans + 1 WHERE id = {random.Next(Rows)}");

    [Benchmark]
    public Shelf Commit() => file.Replica.Update(shelf => new(shelf.Volumes.Update(random.Next(Rows), volume => volume with { Loans = volume.Loans + 1 })));

    [Benchmark]
    public void Open() => Shelf.Replica.FindSqlite(ClosedFile).Dispose();

    [GlobalCleanup]
    public void Remove()
    {
        file.Dispose();
        plain.Dispose();
        folder.Delete(recursive: true);
    }

    private int Run(FormattableString sql)
    {
        using var command = plain.CreateCommand();
        command.CommandText = FormattableString.Invariant(sql);
        return command.ExecuteNonQuery();
    }
}

[Replicated]
public partial record Shelf(Table<int, Volume> Volumes);

[ReplicatedRow]
public partial record Volume([PrimaryKey] int Id, [Lww] string Title, [Additive] int Loans);
