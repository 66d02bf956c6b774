using Joinery.Http.Transport;

namespace Joinery.Http;

/// <summary>Keeps one replica and its document on a server in step. Thread-safe, and the replica stays usable throughout.</summary>
public sealed class SyncConnection
{
    private readonly ReplicaSync _sync;
    private readonly Func<CancellationToken, Task> _run;
    private readonly Retries _retries;
    private readonly int _maxAttempts;

    internal SyncConnection(ReplicaSync sync, Func<CancellationToken, Task> run, Retries retries, int maxAttempts) =>
        (_sync, _run, _retries, _maxAttempts) = (sync, run, retries, maxAttempts);

    /// <summary>Whether the replica has commits that the server has not acknowledged as on its disk. True before the first sync.</summary>
    public bool HasUnsentChanges => _sync.HasUnsentChanges;

    /// <summary>The id of the server's replica, to give it escrow rights. Null before the first sync.</summary>
    public Guid? ServerId => _sync.ServerId;

    /// <summary>Syncs once. When it returns, each side has all that the other had when it was called, and the server has that on disk.</summary>
    /// <exception cref="SyncException">The server turned the request down, or was not reached in <see cref="SyncClientOptions.MaxAttempts"/> attempts.</exception>
    /// <exception cref="MergeRefusedException">One side will not take in the other's changes.</exception>
    public Task SyncAsync(CancellationToken cancellationToken = default) =>
        _retries.RunAsync(() => _sync.SyncAsync(cancellationToken), _maxAttempts, cancellationToken);

    /// <summary>Syncs whenever either side changes, until it is cancelled. It outlasts every failure that may pass, and ends with any other.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    /// <exception cref="SyncException">The server turned a request down for good.</exception>
    /// <exception cref="MergeRefusedException">One side will not take in the other's changes.</exception>
    public Task RunAsync(CancellationToken cancellationToken) => _run(cancellationToken);
}
