using System.Diagnostics.CodeAnalysis;

namespace Joinery.Sqlite;

/// <summary>Gives every generated <c>Replica</c> the ways to open it from a file.</summary>
[SuppressMessage("Design", "CA1000", Justification = "The type arguments come from the replica's type.")]
public static class SqliteReplicas
{
    private const string SoleKey = "";

    extension<TReplica, T, TState>(IReplica<TReplica, T, TState>)
        where TReplica : class, IReplica<TReplica, T, TState>
        where TState : class, IReplicaState<TState>
    {
        /// <summary>Opens the replica in a file, or starts one there from <paramref name="initial"/>.</summary>
        /// <exception cref="StorageException">The file cannot be opened.</exception>
        public static SqliteReplica<TReplica> OpenSqlite(string path, T initial, SqliteOptions? options = null) =>
            OpenSole<TReplica, T, TState>(path, options, documents => documents.Open(SoleKey, initial))!;

        /// <summary>Starts a replica in a file from another's state, with a new id and no rights. If the file has a replica, it merges the state.</summary>
        /// <exception cref="StorageException">The file cannot be opened.</exception>
        /// <exception cref="MergeRefusedException">The file's replica cannot merge the state.</exception>
        public static SqliteReplica<TReplica> JoinSqlite(string path, TState state, SqliteOptions? options = null) =>
            OpenSole<TReplica, T, TState>(path, options, documents => documents.Join(SoleKey, state))!;

        /// <summary>Opens the replica in a file, or gives null if there is none yet.</summary>
        /// <exception cref="StorageException">The file cannot be opened.</exception>
        public static SqliteReplica<TReplica>? FindSqlite(string path, SqliteOptions? options = null) =>
            IsMissing(path) ? null : OpenSole<TReplica, T, TState>(path, options, documents => documents.Find(SoleKey));

        /// <summary>Opens a copy of another replica's file, and gives it an id of its own, with no rights. Later opens keep that id.</summary>
        /// <exception cref="StorageException">The file cannot be opened.</exception>
        /// <exception cref="FileNotFoundException">There is no replica at the path.</exception>
        public static SqliteReplica<TReplica> OpenSqliteCopy(string path, SqliteOptions? options = null) =>
            (IsMissing(path) ? null : OpenSole<TReplica, T, TState>(path, options, documents => documents.Contains(SoleKey) ? documents.OpenCopy(SoleKey) : null))
            ?? throw new FileNotFoundException($"There is no replica in '{path}'.", path);

        /// <summary>Opens or creates a file that holds many replicas of this type, each under a key.</summary>
        /// <exception cref="StorageException">The file cannot be opened.</exception>
        public static SqliteDocuments<TReplica, T, TState> OpenSqliteDocuments(string path, SqliteOptions? options = null) => new(path, options);
    }

    private static SqliteReplica<TReplica>? OpenSole<TReplica, T, TState>(
        string path,
        SqliteOptions? options,
        Func<SqliteDocuments<TReplica, T, TState>, SqliteReplica<TReplica>?> open)
        where TReplica : class, IReplica<TReplica, T, TState>
        where TState : class, IReplicaState<TState>
    {
        var documents = new SqliteDocuments<TReplica, T, TState>(path, options);
        SqliteReplica<TReplica>? opened = null;
        try
        {
            opened = open(documents);
            opened?.OwnsFile = true;
            return opened;
        }
        finally
        {
            if (opened is null)
            {
                documents.Dispose();
            }
        }
    }

    // File.Exists would also call a file missing that is only out of reach.
    private static bool IsMissing(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        try
        {
            File.GetAttributes(path);
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error is FileNotFoundException;
        }
    }
}
