using Joinery.Sqlite;
using Microsoft.Data.Sqlite;

namespace Joinery.Tests.Storage;

/// <summary>Gives each test a folder of its own.</summary>
public abstract class StorageTest : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("joinery-").FullName;

    protected string MainFile => FileNamed("main.db");

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static void Sync(IReplica a, IReplica b)
    {
        a.Apply(b.ChangesSince(a.Version));
        b.Apply(a.ChangesSince(b.Version));
    }

    protected static StorageFault FaultOf(Func<object?> use) => Assert.Throws<StorageException>(use).Cause;

    protected string FileNamed(string name) => Path.Combine(Folder, name);

    /// <summary>Runs SQL on the closed main file, as another program would.</summary>
    protected object? Sql(string statement)
    {
        using var connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = MainFile, Pooling = false }.ConnectionString);
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = statement;
        return command.ExecuteScalar();
    }
}
