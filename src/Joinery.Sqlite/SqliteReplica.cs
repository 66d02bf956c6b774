using Joinery.Sqlite.Files;

namespace Joinery.Sqlite;

/// <summary>A replica that is kept in a file. Each of its commits and merges is on disk when it returns.</summary>
public sealed class SqliteReplica<TReplica> : IDisposable
    where TReplica : class
{
    private readonly Document _document;

    internal SqliteReplica(TReplica replica, Document document) => (Replica, _document) = (replica, document);

    /// <summary>The replica. Once the file is closed it can be read, but not changed.</summary>
    public TReplica Replica { get; }

    /// <summary>Whether the file was opened for this replica alone, and closes with it.</summary>
    internal bool OwnsFile { get; set; }

    /// <summary>Writes a copy of the whole file, as of one moment, to a path where there is no file yet.</summary>
    /// <exception cref="StorageException">The copy cannot be written.</exception>
    public void BackUp(string path) => _document.File.BackUp(path);

    /// <summary>Lets the file or document be opened again. Nothing is left to write, so a crash before this loses nothing.</summary>
    public void Dispose()
    {
        _document.Close();
        if (OwnsFile)
        {
            _document.File.Dispose();
        }
    }
}
