using System.Text.Json;
using Joinery.Http.Protocol;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;

namespace Joinery.AspNetCore.Endpoint;

/// <summary>An error reply, in the form of RFC 9457.</summary>
internal sealed record Problem(int Status, string Detail, MergeRefusal? Refusal = null)
{
    private const int LongestDetail = 500;

    /// <summary>It gives no cause, which may name files and other documents.</summary>
    public static Problem Unavailable { get; } = new(StatusCodes.Status503ServiceUnavailable, "The server cannot serve this request now.");

    public static Problem Of(MergeRefusedException refusal) => new(
        refusal.Cause switch
        {
            MergeRefusal.Damaged or MergeRefusal.NewerFormat or MergeRefusal.OtherType => StatusCodes.Status400BadRequest,
            MergeRefusal.TooLarge => StatusCodes.Status413PayloadTooLarge,
            _ => StatusCodes.Status409Conflict,
        },
        Shorten(refusal.Message),
        refusal.Cause);

    /// <summary>A message can quote a name or key of any length.</summary>
    public static string Shorten(string text) => text.Length <= LongestDetail ? text : $"{text[..LongestDetail]}...";

    public async Task WriteAsync(HttpResponse response)
    {
        (response.StatusCode, response.ContentType) = (Status, "application/problem+json");
        using (var json = new Utf8JsonWriter(response.BodyWriter))
        {
            json.WriteStartObject();
            json.WriteNumber("status", Status);
            json.WriteString("title", ReasonPhrases.GetReasonPhrase(Status));
            json.WriteString("detail", Detail);
            if (Refusal is { } refusal)
            {
                json.WriteString(SyncProtocol.RefusalProperty, refusal.ToString());
            }

            json.WriteEndObject();
        }

        await response.BodyWriter.FlushAsync().ConfigureAwait(false);
    }
}
