using Joinery.AspNetCore.Documents;
using Joinery.AspNetCore.Hosting;
using Joinery.Http.Protocol;

namespace Joinery.AspNetCore;

/// <summary>The application's own way to the documents that it serves. Clients hear of its commits at once. Thread-safe.</summary>
public sealed class ServedDocuments<TReplica>
    where TReplica : class, IReplica
{
    private readonly DocumentCache _documents;
    private readonly bool _hasKeys;

    internal ServedDocuments(SyncServer server) => (_documents, _hasKeys) = (server.Documents, server.HasKeys);

    /// <summary>Opens a document, or starts it from its initial value.</summary>
    /// <exception cref="IOException">The file cannot be used, or the other servers had to be asked and were not reached.</exception>
    public async Task<DocumentLease<TReplica>> OpenAsync(string key, CancellationToken cancellationToken = default) =>
        new((await _documents.LeaseAsync(Valid(key), mayFound: true, cancellationToken).ConfigureAwait(false))!);

    /// <summary>Opens a document, or gives null if none has this key.</summary>
    /// <exception cref="IOException">The file cannot be used, or the other servers had to be asked and were not reached.</exception>
    public async Task<DocumentLease<TReplica>?> FindAsync(string key, CancellationToken cancellationToken = default) =>
        await _documents.LeaseAsync(Valid(key), mayFound: false, cancellationToken).ConfigureAwait(false) is { } lease ? new(lease) : null;

    /// <summary>The keys of the documents in this server's file.</summary>
    public IReadOnlyList<string> ListKeys() => _documents.Source.ListKeys();

    /// <summary>Writes a copy of the file, as of one moment, to a path where there is no file yet.</summary>
    /// <exception cref="IOException">The copy cannot be written.</exception>
    public void BackUp(string path) => _documents.Source.BackUp(path);

    private string Valid(string key)
    {
        ArgumentNullException.ThrowIfNull(key);
        return (_hasKeys ? SyncProtocol.IsValidKey(key) : key.Length == 0)
            ? key
            : throw new ArgumentException(_hasKeys ? SyncProtocol.KeyRule : "This type is registered as a single replica, whose key is empty.", nameof(key));
    }
}
