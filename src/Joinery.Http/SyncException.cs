using System.Net;

namespace Joinery.Http;

/// <summary>The server was not reached, or turned a request down. The replica has lost nothing.</summary>
public sealed class SyncException : Exception
{
    internal SyncException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }

    /// <summary>The status of the reply, or null if no proper reply came.</summary>
    public HttpStatusCode? StatusCode { get; internal init; }

    /// <summary>Whether trying again may help: with no proper reply, a status of 408, 410 or 429, or one of 500 or more.</summary>
    public bool IsTransient => StatusCode is null or HttpStatusCode.RequestTimeout or HttpStatusCode.Gone or HttpStatusCode.TooManyRequests or >= HttpStatusCode.InternalServerError;

    /// <summary>How long the server has asked to be left alone.</summary>
    internal TimeSpan RetryAfter { get; init; }
}
