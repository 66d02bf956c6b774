using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using Microsoft.Data.Sqlite;

namespace Joinery.Sqlite.Files;

/// <summary>The one connection to a file, which it holds alone until it is disposed. Not thread-safe.</summary>
internal sealed class Database : IDisposable
{
    // What the journal shrinks to after a large write.
    private const int JournalSize = 1 << 18;

    private readonly SqliteConnection _connection;
    private readonly IDisposable? _lock;
    private readonly SqliteOptions _options;
    private bool _hasJournalMode;

    public Database(string path, SqliteOptions options)
    {
        // A full path is never one of SQLite's special names, such as ":memory:".
        path = Path.GetFullPath(path);
        (Place, _options) = ($"'{path}'", options);
        _connection = new(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false, DefaultTimeout = 1 }.ConnectionString);
        try
        {
            _lock = FileLock.Take(path, Place);
            FileFormat.RequireOwnOrEmpty(path, Place);
            _connection.Open();
            Prepare();
        }
        catch (Exception error)
        {
            Dispose();
            if (error is SqliteException or UnauthorizedAccessException or (IOException and not StorageException))
            {
                throw error is SqliteException refusal ? StorageException.From(Place, refusal) : StorageException.Unavailable(Place, error);
            }

            throw;
        }
    }

    /// <summary>Names the file in a message.</summary>
    public string Place { get; }

    /// <summary>Runs a statement whose parameters are ?1, ?2 and so on.</summary>
    public void Run(string sql, params object[] arguments) => Query(sql, static _ => 0, arguments);

    /// <summary>The first column of the first row, or null if there is none.</summary>
    public long? Number(string sql, params object[] arguments) => Query(sql, static row => row[0] as long?, arguments).FirstOrDefault();

    [SuppressMessage("Security", "CA2100", Justification = "Statements are constants, and values are parameters.")]
    public List<TRow> Query<TRow>(string sql, Func<SqliteDataReader, TRow> read, params object[] arguments)
    {
        try
        {
            using var command = _connection.CreateCommand();
            command.CommandText = sql;
            for (var i = 0; i < arguments.Length; i++)
            {
                command.Parameters.AddWithValue(string.Create(CultureInfo.InvariantCulture, $"?{i + 1}"), arguments[i]);
            }

            using var reader = command.ExecuteReader();
            List<TRow> rows = [];

            // Disposing of a reader would run the remaining statements too, but hide their errors.
            do
            {
                while (reader.Read())
                {
                    rows.Add(read(reader));
                }
            }
            while (reader.NextResult());
            return rows;
        }
        catch (SqliteException error)
        {
            throw StorageException.From(Place, error);
        }
    }

    /// <summary>Runs statements as one transaction, which is on disk when this returns.</summary>
    public void Write(Action statements)
    {
        // A change of mode rewrites the header, so it waits until the file has been read and found sound.
        if (!_hasJournalMode)
        {
            Run(_options.UseWriteAheadLog ? "PRAGMA journal_mode = WAL" : "PRAGMA journal_mode = DELETE");
            _hasJournalMode = true;
        }

        Transact(statements);
    }

    public void Dispose()
    {
        _connection.Dispose();
        _lock?.Dispose();
    }

    private void Prepare()
    {
        Run("PRAGMA locking_mode = EXCLUSIVE; PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON; PRAGMA cell_size_check = ON; PRAGMA trusted_schema = OFF");
        Run(FormattableString.Invariant($"PRAGMA journal_size_limit = {JournalSize}"));
        if (Number("SELECT count(*) FROM sqlite_schema") == 0 && Number("PRAGMA user_version") == 0)
        {
            Transact(() => Run(FileFormat.Creation));
        }

        // An empty transaction takes the lock, which the locking mode then keeps.
        Run("BEGIN EXCLUSIVE; COMMIT");
        FileFormat.RequireVersion(Number("PRAGMA user_version") ?? 0, Place);
        if (_options.MaxFileSize is { } limit)
        {
            Run(FormattableString.Invariant($"PRAGMA max_page_count = {Math.Clamp(limit / FileFormat.PageSize, 1, int.MaxValue)}"));
        }
    }

    private void Transact(Action statements)
    {
        RollBack();
        try
        {
            Run("BEGIN");
            statements();
            Run("COMMIT");
        }
        finally
        {
            RollBack();
        }
    }

    // After some errors SQLite has rolled back by itself.
    private void RollBack()
    {
        if (SQLitePCL.raw.sqlite3_get_autocommit(_connection.Handle) == 0)
        {
            Run("ROLLBACK");
        }
    }
}
