using System.Buffers;
using System.Globalization;
using Joinery.Http.Protocol;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Joinery.AspNetCore.Endpoint;

/// <summary>Reads the parts of an HTTP request, and throws a <see cref="BadHttpRequestException"/> for any that is wrong.</summary>
internal static class RequestReader
{
    public static string ReadKey(this HttpRequest request, bool hasKeys) => (hasKeys, request.Query[SyncProtocol.KeyParameter]) switch
    {
        (false, []) => "",
        (false, _) => throw new BadHttpRequestException("This endpoint serves a single replica, which has no key."),
        (true, [{ } key]) when SyncProtocol.IsValidKey(key) => key,
        _ => throw new BadHttpRequestException($"This endpoint needs the key of one document. {SyncProtocol.KeyRule}"),
    };

    public static int ReadChunkSize(this HttpRequest request, int most) => request.Query[SyncProtocol.ChunkParameter] switch
    {
        [] => most,
        [var text] when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var size) && size >= SyncProtocol.SmallestChunk => Math.Min(size, most),
        _ => throw new BadHttpRequestException("The chunk size must be one number, of at least 1024."),
    };

    public static async Task<byte[]> ReadBodyAsync(this HttpRequest request, int limit, CancellationToken token)
    {
        if (!string.Equals(request.ContentType, SyncProtocol.MediaType, StringComparison.OrdinalIgnoreCase))
        {
            throw new BadHttpRequestException($"The content type must be {SyncProtocol.MediaType}.", StatusCodes.Status415UnsupportedMediaType);
        }

        // Only ever raised: past its own limit Kestrel drops the connection, and a client that is still sending misses the status.
        if (request.HttpContext.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } host && host.MaxRequestBodySize < limit)
        {
            host.MaxRequestBodySize = limit;
        }

        RequireAtMost(request.ContentLength ?? 0, limit);
        while (true)
        {
            var read = await request.BodyReader.ReadAsync(token).ConfigureAwait(false);
            var (buffer, length) = (read.Buffer, read.Buffer.Length);
            var body = read.IsCompleted && length <= limit ? buffer.ToArray() : null;
            request.BodyReader.AdvanceTo(body is null && length <= limit ? buffer.Start : buffer.End, buffer.End);
            RequireAtMost(length, limit);
            if (body is not null)
            {
                return body;
            }
        }
    }

    private static void RequireAtMost(long length, int limit)
    {
        if (length > limit)
        {
            throw new BadHttpRequestException($"A request can have at most {Text.Of(limit)} bytes.", StatusCodes.Status413PayloadTooLarge);
        }
    }
}
