using Joinery.Sqlite.Files;

namespace Joinery.Sqlite;

/// <summary>Many replicas of one type in one file, each under a key. Thread-safe. Only open documents take memory.</summary>
/// <remarks>A key is any well-formed text, and is compared exactly. A document can be open only once at a time.</remarks>
public sealed class SqliteDocuments<TReplica, T, TState> : IDisposable
    where TReplica : class, IReplica<TReplica, T, TState>
    where TState : class, IReplicaState<TState>
{
    private readonly DocumentFile _file;
    private readonly TimeProvider _clock;

    /// <summary>Opens or creates the file.</summary>
    /// <exception cref="StorageException">The file cannot be opened.</exception>
    public SqliteDocuments(string path, SqliteOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        options ??= SqliteOptions.Default;
        (_file, _clock, Path) = (new(path, options), options.Clock, System.IO.Path.GetFullPath(path));
    }

    /// <summary>The file's full path.</summary>
    public string Path { get; }

    /// <summary>The keys of all documents, in the order of their code points.</summary>
    public IReadOnlyList<string> ListKeys() => _file.ListKeys();

    /// <summary>Whether a document has this key.</summary>
    public bool Contains(string key) => _file.Contains(key);

    /// <summary>Opens a document, or starts one from <paramref name="initial"/>.</summary>
    /// <exception cref="StorageException">The document cannot be opened.</exception>
    public SqliteReplica<TReplica> Open(string key, T initial)
    {
        var fresh = TReplica.Create(initial, _clock);
        return Open(key, log => log.Exists ? Upgrade(Reopen(log), fresh.State) : Start(log, fresh))!;
    }

    /// <summary>Starts a document from another replica's state, with a new id and no rights. If the document exists, it merges the state.</summary>
    /// <exception cref="StorageException">The document cannot be opened.</exception>
    /// <exception cref="MergeRefusedException">The document cannot merge the state.</exception>
    public SqliteReplica<TReplica> Join(string key, TState state)
    {
        ArgumentNullException.ThrowIfNull(state);
        return Open(key, log =>
        {
            var replica = log.Exists ? Reopen(log) : Start(log, TReplica.Create(state, _clock));
            replica.Merge(state);
            return replica;
        })!;
    }

    /// <summary>Opens a document, or gives null if none has this key.</summary>
    /// <exception cref="StorageException">The document cannot be opened.</exception>
    public SqliteReplica<TReplica>? Find(string key) => Open(key, log => log.Exists ? Reopen(log) : null);

    /// <summary>Opens a document in a copy of another replica's file, and gives it an id of its own, with no rights. Later opens keep that id.</summary>
    /// <exception cref="StorageException">The document cannot be opened.</exception>
    /// <exception cref="KeyNotFoundException">No document has this key.</exception>
    public SqliteReplica<TReplica> OpenCopy(string key) =>
        Open(key, log => log.Exists ? Start(log, TReplica.Create(log.Load(), _clock)) : null)
        ?? throw new KeyNotFoundException($"No document has the key \"{key}\".");

    /// <summary>Removes a document that is not open from this file, with its id and rights, and tells whether there was one.</summary>
    /// <exception cref="StorageException">The document is open, or the file cannot be written.</exception>
    public bool Delete(string key) => _file.Delete(key);

    /// <summary>Writes a copy of the file, as of one moment, to a path where there is no file yet.</summary>
    /// <exception cref="StorageException">The copy cannot be written.</exception>
    public void BackUp(string path) => _file.BackUp(path);

    /// <summary>Closes the file, and with it every open document.</summary>
    public void Dispose() => _file.Dispose();

    private static TReplica Start(ChangeLog<TState> log, TReplica replica)
    {
        log.Start(replica.Id, replica.State);
        replica.AttachStore(log);
        return replica;
    }

    /// <summary>Takes in the initial values of members that the file lacks. An initial value of another lineage only serves new documents.</summary>
    /// <remarks>So does any once the document is compacted, as it would bring back the initial rows.</remarks>
    private static TReplica Upgrade(TReplica replica, TState initial)
    {
        if (replica.State.CompactionMark == 0 && replica.Version.SharesLineageWith(initial.Version))
        {
            replica.Merge(initial);
        }

        return replica;
    }

    private TReplica Reopen(ChangeLog<TState> log)
    {
        var replica = TReplica.Reopen(log.Load(), log.ReplicaId, _clock);
        replica.AttachStore(log);
        return replica;
    }

    private SqliteReplica<TReplica>? Open(string key, Func<ChangeLog<TState>, TReplica?> open)
    {
        var document = _file.Open(key);
        TReplica? replica = null;
        try
        {
            replica = open(new(document, TReplica.StateFromBytes));
            return replica is null ? null : new(replica, document);
        }
        finally
        {
            if (replica is null)
            {
                document.Close();
            }
        }
    }
}
