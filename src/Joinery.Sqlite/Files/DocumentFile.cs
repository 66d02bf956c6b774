using System.Text;

namespace Joinery.Sqlite.Files;

/// <summary>The documents of one file, and which of them are open. Its users take turns.</summary>
internal sealed class DocumentFile : IDisposable
{
    // Strict, as two keys with different lone surrogates would become one.
    private static readonly UTF8Encoding KeyEncoding = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    private readonly Lock _gate = new();
    private readonly Database _database;
    private readonly Dictionary<string, Document> _open = [];
    private long _lastId;
    private bool _isClosed;

    public DocumentFile(string path, SqliteOptions options)
    {
        _database = new(path, options);
        try
        {
            var ids = _database.Query(DocumentRow.Select, row => DocumentRow.Read(row, _database.Place).Id);
            _lastId = ids.DefaultIfEmpty().Max();
            if (ids.Count != _database.Number("SELECT count(DISTINCT document) FROM entries"))
            {
                throw StorageException.Damaged(_database.Place, "Its list of documents does not match what it holds.");
            }
        }
        catch
        {
            _database.Dispose();
            throw;
        }
    }

    public List<string> ListKeys() =>
        Use(database => database.Query($"{DocumentRow.Select} ORDER BY key", row => KeyEncoding.GetString(DocumentRow.Read(row, database.Place).Key)));

    public bool Contains(string key) => Use(_ => Find(key) is not null);

    /// <summary>Reserves a key, whether or not it has a document yet.</summary>
    public Document Open(string key) => Use(_ =>
    {
        var row = FindClosed(key);
        return _open[key] = new(this, key, PlaceOf(key), row ?? new(Encode(key), ++_lastId, Guid.Empty, 0, []));
    });

    public void Close(Document document)
    {
        lock (_gate)
        {
            if (IsOpen(document))
            {
                _open.Remove(document.Key);
            }
        }
    }

    public bool Delete(string key) => Use(database =>
    {
        if (FindClosed(key) is not { } row)
        {
            return false;
        }

        database.Write(() =>
        {
            database.Run("DELETE FROM entries WHERE document = ?1", row.Id);
            database.Run("DELETE FROM documents WHERE key = ?1", row.Key);
        });
        return true;
    });

    public void BackUp(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        Use(database => Backup.Write(database, path));
    }

    /// <summary>Runs statements for a document that is still open.</summary>
    public TResult Use<TResult>(Document document, Func<Database, TResult> work) =>
        Use(database => IsOpen(document) ? work(database) : throw Closed(document.Place));

    public void Dispose()
    {
        lock (_gate)
        {
            if (!_isClosed)
            {
                _isClosed = true;
                _database.Dispose();
            }
        }
    }

    private static ObjectDisposedException Closed(string place) => new(null, $"{place} has been closed, so nothing can be saved there. Open it again.");

    private static byte[] Encode(string key)
    {
        ArgumentNullException.ThrowIfNull(key);
        try
        {
            return KeyEncoding.GetBytes(key);
        }
        catch (EncoderFallbackException error)
        {
            throw new ArgumentException("A document's key must be well-formed text, and this one has half of a surrogate pair.", nameof(key), error);
        }
    }

    private TResult Use<TResult>(Func<Database, TResult> work)
    {
        lock (_gate)
        {
            return _isClosed ? throw Closed(_database.Place) : work(_database);
        }
    }

    private bool IsOpen(Document document) => _open.GetValueOrDefault(document.Key) == document;

    private string PlaceOf(string key) => key.Length == 0 ? _database.Place : $"The document \"{key}\" in {_database.Place}";

    private DocumentRow? Find(string key) =>
        _database.Query($"{DocumentRow.Select} WHERE key = ?1", row => DocumentRow.Read(row, _database.Place), Encode(key)).FirstOrDefault();

    private DocumentRow? FindClosed(string key) => Find(key) is var row && _open.ContainsKey(key) ? throw StorageException.InUse(PlaceOf(key)) : row;
}
