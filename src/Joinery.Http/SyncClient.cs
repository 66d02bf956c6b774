using Joinery.Http.Coordination;
using Joinery.Http.Protocol;
using Joinery.Http.Transport;
using Joinery.Runtime;

namespace Joinery.Http;

/// <summary>The way to one document on a server. Thread-safe.</summary>
public sealed class SyncClient : IDisposable
{
    private readonly SyncClientOptions _options;
    private readonly Retries _retries;
    private readonly Transfers _transfers;
    private readonly Exchanges _exchanges;

    /// <summary>Makes a client. It sends nothing yet.</summary>
    /// <param name="http">Carries the requests, and adds the user's credentials. It stays the caller's to dispose of.</param>
    /// <param name="endpoint">Where the server has mapped the endpoint. It may be relative to the base address of <paramref name="http"/>.</param>
    /// <param name="options">The document's key, and the rest.</param>
    public SyncClient(HttpClient http, Uri endpoint, SyncClientOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(http);
        ArgumentNullException.ThrowIfNull(endpoint);
        _options = options ?? new();
        _retries = new(_options);
        _transfers = new(new(http, endpoint, _options), _retries, _options.ChunkSize);
        _exchanges = new(_transfers, _options.DownloadFile);
    }

    /// <summary>Gets the document's whole state, from which to make a replica. It goes on from where an earlier download stopped.</summary>
    /// <exception cref="SyncException">The server turned the request down, or was not reached in <see cref="SyncClientOptions.MaxAttempts"/> attempts.</exception>
    public Task<byte[]> DownloadAsync(CancellationToken cancellationToken = default) => _retries.RunAsync(
        () => _exchanges.InTurnAsync(
            async () => await _exchanges.ResumeAsync(cancellationToken).ConfigureAwait(false) is { IsWholeState: true } resumed
                ? resumed.News
                : (await _exchanges.SendAsync(new SyncRequest(ReplicaVersion.None, []).ToBytes(), hasNews: false, cancellationToken).ConfigureAwait(false)).News,
            cancellationToken),
        _options.MaxAttempts,
        cancellationToken);

    /// <summary>Pairs a replica with the document, and makes the server its coordinator and rights broker if it has any. It sends nothing yet.</summary>
    public SyncConnection Connect<T, TState>(IReplica<T, TState> replica)
        where TState : class, IReplicaState<TState>
    {
        ArgumentNullException.ThrowIfNull(replica);
        var sync = new ReplicaSync(replica, _exchanges, _retries, _options.IsReadOnly);
        if (replica is ICoordinatedReplica<TState> coordinated)
        {
            coordinated.Coordinator = new HttpCoordinator<TState>(() => replica.State, sync, _transfers);
            coordinated.RightsBroker = new HttpRightsBroker<TState>(sync, _transfers);
        }

        return new(sync, new ContinuousSync<T, TState>(replica, sync, _transfers.Channel, _retries).RunAsync, _retries, _options.MaxAttempts);
    }

    /// <summary>Closes the download file. End the client's syncs first.</summary>
    public void Dispose() => _exchanges.Dispose();
}
