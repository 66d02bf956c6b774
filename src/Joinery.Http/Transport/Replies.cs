using System.Text.Json;
using Joinery.Http.Protocol;
using Joinery.Runtime;

namespace Joinery.Http.Transport;

/// <summary>Reads what came back, which may be from a proxy or a hotel's login page.</summary>
internal static class Replies
{
    /// <summary>Gives the body if it holds a message, and otherwise throws what the reply stands for.</summary>
    public static byte[] Open(HttpResponseMessage response, byte[] body, TimeProvider clock)
    {
        var type = response.Content.Headers.ContentType?.MediaType;
        if (response.IsSuccessStatusCode)
        {
            return type == SyncProtocol.MediaType ? body : throw new SyncException($"Something other than a Joinery server answered, with content of the type '{type}'.");
        }

        var (detail, refusal) = type == "application/problem+json" ? ReadProblem(body) : default;
        if (refusal is { } cause)
        {
            throw Refusal(cause, detail);
        }

        var retry = response.Headers.RetryAfter;
        throw new SyncException($"The server answered {Text.Of((int)response.StatusCode)} ({response.StatusCode}). {detail}".TrimEnd())
        {
            StatusCode = response.StatusCode,
            RetryAfter = retry?.Delta ?? retry?.Date - clock.GetUtcNow() ?? TimeSpan.Zero,
        };
    }

    public static MergeRefusedException Refusal(MergeRefusal cause, string? reason) => new(cause, $"The server refuses the request. {reason}");

    public static TReply Read<TReply>(byte[] reply)
        where TReply : IMessage<TReply> => Decode(() => Messages.Read<TReply>(reply));

    /// <summary>Damage on the way may pass, unlike any other refusal.</summary>
    public static TResult Decode<TResult>(Func<TResult> decode)
    {
        try
        {
            return decode();
        }
        catch (MergeRefusedException refusal) when (refusal.Cause == MergeRefusal.Damaged)
        {
            throw new SyncException($"The server's reply cannot be read. {refusal.Message}", refusal);
        }
    }

    private static (string? Detail, MergeRefusal? Refusal) ReadProblem(byte[] body)
    {
        try
        {
            using var problem = JsonDocument.Parse(body);
            return (TextOf("detail"), Enum.TryParse<MergeRefusal>(TextOf(SyncProtocol.RefusalProperty), out var cause) ? cause : null);

            string? TextOf(string name) => problem.RootElement.TryGetProperty(name, out var value) ? value.GetString() : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return default;
        }
    }
}
