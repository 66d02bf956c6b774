using System.Net.Http.Headers;
using Joinery.Http.Protocol;

namespace Joinery.Http.Transport;

/// <summary>Posts one message and gives the reply. It fails with a <see cref="SyncException"/>, the server's refusal, or the caller's cancellation.</summary>
internal sealed class Channel(HttpClient http, Uri endpoint, SyncClientOptions options)
{
    // For a chunk's head, and for the words of an error.
    private const int ReplySlack = 64 << 10;

    // Below the idle time after which common proxies drop a request.
    private static readonly TimeSpan UsualWait = TimeSpan.FromSeconds(25);

    private readonly Uri _address = AddressOf(http, endpoint, options);

    /// <summary>How long a poll may wait without meeting the time-out of the <see cref="HttpClient"/>.</summary>
    public TimeSpan LongestWait => http.Timeout > TimeSpan.Zero && http.Timeout / 2 < UsualWait ? http.Timeout / 2 : UsualWait;

    public Task<byte[]> PostAsync(byte[] message, CancellationToken token) => PostAsync(message, null, TimeSpan.Zero, token);

    public async Task<byte[]> PostAsync(byte[] message, Delivery? delivery, TimeSpan wait, CancellationToken token)
    {
        using var timer = new CancellationTokenSource(options.RequestTimeout + wait, options.Clock);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(token, timer.Token);
        using var request = new HttpRequestMessage(HttpMethod.Post, _address)
        {
            Version = http.DefaultRequestVersion,
            VersionPolicy = http.DefaultVersionPolicy,
            Content = delivery?.Carry(message) ?? new ByteArrayContent(message),
        };
        request.Content.Headers.ContentType = new MediaTypeHeaderValue(SyncProtocol.MediaType);
        try
        {
            using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, either.Token).ConfigureAwait(false);
            await response.Content.LoadIntoBufferAsync(options.ChunkSize + ReplySlack, either.Token).ConfigureAwait(false);
            return Replies.Open(response, await response.Content.ReadAsByteArrayAsync(either.Token).ConfigureAwait(false), options.Clock);
        }

        // The application's handlers throw types of their own for time-outs and open circuits, so only misuse is let through.
        catch (Exception error) when (error is not (SyncException or InvalidOperationException or NotSupportedException or OutOfMemoryException))
        {
            token.ThrowIfCancellationRequested();
            throw new SyncException(error is OperationCanceledException ? "The server did not answer in time." : $"The server cannot be reached. {error.Message}", error);
        }
    }

    private static Uri AddressOf(HttpClient http, Uri endpoint, SyncClientOptions options)
    {
        var whole = endpoint.IsAbsoluteUri ? endpoint : http.BaseAddress is { } root ? new(root, endpoint) : null;
        if (whole?.Scheme is not ("http" or "https"))
        {
            throw new ArgumentException("The endpoint must be an http or https address, or be relative to the HttpClient's BaseAddress.", nameof(endpoint));
        }

        var key = options.Key is null ? "" : $"&{SyncProtocol.KeyParameter}={Uri.EscapeDataString(options.Key)}";
        return new($"{whole.GetLeftPart(UriPartial.Query)}{(whole.Query.Length == 0 ? '?' : '&')}{SyncProtocol.ChunkParameter}={Text.Of(options.ChunkSize)}{key}");
    }
}
