using Joinery.AspNetCore.Documents;
using Joinery.AspNetCore.Transfers;

namespace Joinery.AspNetCore.Hosting;

/// <summary>All that serves the documents of one type. The host keeps one, under the replica's type.</summary>
internal sealed class SyncServer(IDocumentSource source, bool hasKeys, SyncServerOptions options, TimeProvider clock, SyncMonitor monitor) : IAsyncDisposable
{
    public bool HasKeys => hasKeys;

    public SyncServerOptions Options => options;

    public TimeProvider Clock => clock;

    public SyncMonitor Monitor => monitor;

    public DocumentCache Documents { get; } = new(source, clock, monitor);

    public TransferStore Transfers { get; } = new(
        new(Path.GetFullPath(options.TransferDirectory ?? $"{source.Path}-transfers"), options.MaxTransferSpace, options.TransferLifetime, clock),
        monitor.TypeName,
        options.MaxUploadSize);

    /// <summary>The replica without a key. Its lease never ends, as services keep it.</summary>
    public async Task<IReplica> OpenSoleAsync(CancellationToken token) => (await Documents.LeaseAsync("", mayFound: true, token).ConfigureAwait(false))!.Document.Replica;

    public ValueTask DisposeAsync() => Documents.DisposeAsync();
}
