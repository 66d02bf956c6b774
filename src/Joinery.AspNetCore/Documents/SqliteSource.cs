using Joinery.AspNetCore.Hosting;
using Joinery.Sqlite;

namespace Joinery.AspNetCore.Documents;

/// <summary>Opens documents from the file, gets them from other servers, or founds them.</summary>
internal sealed class SqliteSource<TReplica, T, TState>(
    SqliteDocuments<TReplica, T, TState> file,
    Func<string, T> initial,
    SyncServerOptions options,
    TimeProvider clock,
    SyncMonitor monitor) : IDocumentSource
    where TReplica : class, IReplica<TReplica, T, TState>
    where TState : class, IReplicaState<TState>
{
    public string Path => file.Path;

    public IReadOnlyList<string> ListKeys() => file.ListKeys();

    public bool Contains(string key) => file.Contains(key);

    public void BackUp(string path) => file.BackUp(path);

    public async Task<IDocument?> OpenAsync(string key, bool mayFound, CancellationToken token)
    {
        var link = options.Link;
        var isHere = file.Contains(key);
        var found = isHere || link is null ? null : await AskAsync(() => link.FindAsync(key, token), token).ConfigureAwait(false);
        if (!isHere && found is null && !mayFound)
        {
            return null;
        }

        var stored = found is null ? file.Open(key, initial(key)) : file.Join(key, found);
        try
        {
            if (link is not null && found is null && MayHaveRival(stored.Replica))
            {
                var standing = (await AskAsync(async () => await link.FindOrCreateAsync(key, stored.Replica.State.ToBytes(), token).ConfigureAwait(false), token).ConfigureAwait(false))!;
                stored.Dispose();
                if (!standing.Version.SharesLineageWith(stored.Replica.Version))
                {
                    file.Delete(key);
                }

                stored = file.Join(key, standing);
            }

            // A document that began without locks has no founder, whose coordinator would be the default.
            if (link is null && stored.Replica is ICoordinatedReplica<TState> coordinated && coordinated.Version.Lineage!.Founder == Guid.Empty)
            {
                coordinated.Coordinator = coordinated.OwnCoordinator;
            }

            return new Document<T, TState>(key, stored.Replica, stored, link?.Attach<TReplica, T, TState>(key, stored.Replica), options, clock, monitor);
        }
        catch
        {
            stored.Dispose();
            throw;
        }
    }

    public void Dispose() => file.Dispose();

    // A founder is stored before it is announced, or a crash would lose its rights. Only a commit shows that it has won, and without one it has nothing to lose.
    private static bool MayHaveRival(TReplica replica) =>
        replica.Version is { Heads: [], Lineage.Founder: var founder } && (founder == replica.Id || founder == Guid.Empty);

    private static async Task<TState?> AskAsync(Func<Task<byte[]?>> request, CancellationToken token)
    {
        try
        {
            return await request().ConfigureAwait(false) is { } bytes ? TReplica.StateFromBytes(bytes) : null;
        }
        catch (Exception error) when (error is not OutOfMemoryException && !token.IsCancellationRequested)
        {
            throw new IOException($"The other servers did not say who founded the document. {error.Message}", error);
        }
    }
}
