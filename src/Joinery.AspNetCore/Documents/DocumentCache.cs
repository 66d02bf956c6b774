using System.Diagnostics.CodeAnalysis;
using Joinery.AspNetCore.Hosting;

namespace Joinery.AspNetCore.Documents;

/// <summary>The open documents. Each is opened once however many ask at a time, and holds up no other while it opens or closes.</summary>
[SuppressMessage("Usage", "CA2213", Justification = "The token source has no timer, and late callers still read it.")]
internal sealed class DocumentCache(IDocumentSource source, TimeProvider clock, SyncMonitor monitor) : IAsyncDisposable
{
    private readonly Lock _gate = new();
    private readonly Dictionary<string, Entry> _entries = [];
    private readonly CancellationTokenSource _closing = new();

    public IDocumentSource Source => source;

    public async Task<Lease?> LeaseAsync(string key, bool mayFound, CancellationToken token)
    {
        var entry = Enter(key);
        Lease? lease = null;
        try
        {
            await entry.Turn.WaitAsync(token).ConfigureAwait(false);
            try
            {
                entry.Document ??= await OpenAsync(key, mayFound, token).ConfigureAwait(false);
                return lease = entry.Document is { } document ? new(document, () => Leave(entry, wasUsed: true)) : null;
            }
            finally
            {
                entry.Turn.Release();
            }
        }
        finally
        {
            if (lease is null)
            {
                Leave(entry, wasUsed: false);
            }
        }
    }

    public async Task CloseIdleAsync(TimeSpan idleTime)
    {
        foreach (var key in KeysWhere(entry => entry.Users == 0 && clock.GetElapsedTime(entry.LastUse) >= idleTime))
        {
            await CloseIfUnusedAsync(key).ConfigureAwait(false);
        }
    }

    public Task CloseIfUnusedAsync(string key) => CloseAsync(key, (entry, document) => Volatile.Read(ref entry.Users) == 1 && !document.HasUnsentChanges);

    public async ValueTask DisposeAsync()
    {
        await _closing.CancelAsync().ConfigureAwait(false);
        await Task.WhenAll(KeysWhere(_ => true).Select(key => CloseAsync(key, (_, _) => true))).ConfigureAwait(false);
        source.Dispose();
    }

    private async Task<IDocument?> OpenAsync(string key, bool mayFound, CancellationToken token)
    {
        if (_closing.IsCancellationRequested)
        {
            throw new ObjectDisposedException(null, "The host has stopped, and closed its documents.");
        }

        using var either = CancellationTokenSource.CreateLinkedTokenSource(token, _closing.Token);
        var document = await source.OpenAsync(key, mayFound, either.Token).ConfigureAwait(false);
        if (document is not null)
        {
            monitor.Opened(key);
        }

        return document;
    }

    // Whoever enters after the test waits for the turn, and then opens the document again.
    private async Task CloseAsync(string key, Func<Entry, IDocument, bool> mayClose)
    {
        var entry = Enter(key);
        await entry.Turn.WaitAsync().ConfigureAwait(false);
        try
        {
            if (entry.Document is { } document && mayClose(entry, document))
            {
                entry.Document = null;
                await DisposeOfAsync(key, document).ConfigureAwait(false);
            }
        }
        finally
        {
            entry.Turn.Release();
            Leave(entry, wasUsed: false);
        }
    }

    private async Task DisposeOfAsync(string key, IDocument document)
    {
        try
        {
            await document.DisposeAsync().ConfigureAwait(false);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            monitor.Failed(key, error);
        }

        monitor.Closed(key);
    }

    private List<string> KeysWhere(Func<Entry, bool> test)
    {
        lock (_gate)
        {
            return [.. _entries.Values.Where(test).Select(entry => entry.Key)];
        }
    }

    private Entry Enter(string key)
    {
        lock (_gate)
        {
            var entry = _entries.GetValueOrDefault(key) ?? (_entries[key] = new(key));
            entry.Users++;
            return entry;
        }
    }

    private void Leave(Entry entry, bool wasUsed)
    {
        lock (_gate)
        {
            entry.LastUse = wasUsed ? clock.GetTimestamp() : entry.LastUse;
            if (--entry.Users == 0 && entry.Document is null)
            {
                _entries.Remove(entry.Key);
                entry.Turn.Dispose();
            }
        }
    }

    private sealed class Entry(string key)
    {
        public int Users;

        public string Key => key;

        /// <summary>Held while the document is opened or closed.</summary>
        public SemaphoreSlim Turn { get; } = new(1, 1);

        public IDocument? Document { get; set; }

        public long LastUse { get; set; }
    }
}
