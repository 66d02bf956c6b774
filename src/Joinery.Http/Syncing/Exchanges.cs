using System.Net;
using Joinery.Http.Protocol;
using Joinery.Http.Transport;

namespace Joinery.Http;

/// <summary>A client's sync requests, one at a time, with the download that one of them may leave unfinished.</summary>
internal sealed class Exchanges(Transfers transfers, string? downloadFile) : IDisposable
{
    private readonly SemaphoreSlim _turn = new(1, 1);
    private IncomingTransfer? _download;

    private IncomingTransfer Download => _download ??= downloadFile is null ? new() : new(downloadFile);

    public async Task<TResult> InTurnAsync<TResult>(Func<Task<TResult>> work, CancellationToken token)
    {
        await _turn.WaitAsync(token).ConfigureAwait(false);
        try
        {
            return await work().ConfigureAwait(false);
        }
        finally
        {
            _turn.Release();
        }
    }

    /// <summary>The reply that was being downloaded, or null if there is none or the server no longer has it.</summary>
    public async Task<SyncReply?> ResumeAsync(CancellationToken token)
    {
        try
        {
            return Download.Position.Length == 0 ? null : Replies.Read<SyncReply>(await transfers.DownloadAsync(Download.Position.Id, Download, token).ConfigureAwait(false));
        }
        catch (SyncException error) when (error.StatusCode == HttpStatusCode.Gone)
        {
            Download.Clear();
            return null;
        }
    }

    // Only writers may upload, so a request without news always goes in one piece.
    public async Task<SyncReply> SendAsync(byte[] request, bool hasNews, CancellationToken token)
    {
        var reply = await (hasNews ? transfers.SendAsync(request, null, token) : transfers.Channel.PostAsync(request, token)).ConfigureAwait(false);
        return await transfers.ReceiveAsync<SyncReply>(reply, Download, token).ConfigureAwait(false);
    }

    public void Dispose()
    {
        _download?.Dispose();
        _turn.Dispose();
    }
}
