using Microsoft.Extensions.Logging;

namespace Joinery.Nats.Documents;

internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Warning, "Document '{Key}' could not {Work}, and tries again. Its commits are safe on this server.")]
    public static partial void Failed(ILogger logger, string key, string work, Exception error);

    [LoggerMessage(2, LogLevel.Error, "Document '{Key}' refuses what its stream holds, and gets no changes until that is put right.")]
    public static partial void Refused(ILogger logger, string key, Exception error);

    [LoggerMessage(3, LogLevel.Error, "Document '{Key}' skips message {Sequence}, which is damaged or builds on changes that the stream has lost.")]
    public static partial void Skipped(ILogger logger, string key, ulong sequence, Exception? error);

    [LoggerMessage(4, LogLevel.Warning, "Document '{Key}' could not answer a request for escrow rights.")]
    public static partial void NotGranted(ILogger logger, string key, Exception error);
}
