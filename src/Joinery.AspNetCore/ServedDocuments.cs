using Joinery.AspNetCore.Documents;
using Joinery.Http.Protocol;

namespace Joinery.AspNetCore;

/// <summary>The application's own way to the documents that it serves. Clients hear of its commits at once. Thread-safe.</summary>
public sealed class ServedDocuments<TReplica>
    where TReplica : class, IReplica
{
    private readonly DocumentCache _documents;

    internal ServedDocuments(DocumentCache documents) => _documents = documents;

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

    private static string Valid(string key)
    {
        ArgumentNullException.ThrowIfNull(key);
        return SyncProtocol.IsValidKey(key) ? key : throw new ArgumentException(SyncProtocol.KeyRule, nameof(key));
    }
}
