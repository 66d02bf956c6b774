using System.Diagnostics.Metrics;
using Joinery.Runtime;
using Joinery.Sqlite;
using Microsoft.Extensions.Logging;

namespace Joinery.AspNetCore.Hosting;

/// <summary>Tells the host's log, metrics and health checks what a server does. Keys are quoted in the log, and never label a metric.</summary>
internal sealed partial class SyncMonitor
{
    private const string Source = "Joinery.AspNetCore";

    private readonly ILogger _logger;
    private readonly KeyValuePair<string, object?> _type;
    private readonly Counter<long> _requests;
    private readonly Counter<long> _bytes;
    private readonly UpDownCounter<long> _open;
    private volatile StorageException? _storageError;

    public SyncMonitor(string typeName, ILoggerFactory loggers, IMeterFactory meters)
    {
        (TypeName, _logger, _type) = (typeName, loggers.CreateLogger(Source), new("joinery.type", typeName));
        var meter = meters.Create(Source);
        _requests = meter.CreateCounter<long>("joinery.sync.requests", "{request}", "Requests to the sync endpoint.");
        _bytes = meter.CreateCounter<long>("joinery.sync.io", "By", "Bytes in the requests that were answered, and in their replies.");
        _open = meter.CreateUpDownCounter<long>("joinery.documents.open", "{document}", "Documents in memory.");
    }

    public string TypeName { get; }

    /// <summary>Set from a failure of the file until the next save.</summary>
    public StorageException? StorageError => _storageError;

    public void Answered(string request, int status) => _requests.Add(1, _type, new("joinery.request", request), new("http.response.status_code", status));

    public void Exchanged(int received, int sent)
    {
        _bytes.Add(received, _type, new("network.io.direction", "receive"));
        _bytes.Add(sent, _type, new("network.io.direction", "transmit"));
    }

    public void Opened(string key)
    {
        _open.Add(1, _type);
        LogOpened(TypeName, new(key));
    }

    public void Closed(string key)
    {
        _open.Add(-1, _type);
        LogClosed(TypeName, new(key));
    }

    public void Saved() => _storageError = null;

    public void Refused(string key, string reason) => LogRefused(TypeName, new(key), new(reason));

    public void Failed(string key, Exception error)
    {
        if ((error as StorageException ?? error.InnerException as StorageException) is { } storage)
        {
            _storageError = storage;
        }

        LogFailed(TypeName, new(key), error);
    }

    public void InvariantsBroken(string key, InvariantsBrokenEventArgs broken) => LogBroken(TypeName, new(key), broken.Broken[0].Name, broken.Broken.Count);

    [LoggerMessage(1, LogLevel.Debug, "Opened the {Type} document {Key}.", EventName = "DocumentOpened")]
    private partial void LogOpened(string type, Quoted key);

    [LoggerMessage(2, LogLevel.Debug, "Closed the {Type} document {Key}.", EventName = "DocumentClosed")]
    private partial void LogClosed(string type, Quoted key);

    [LoggerMessage(3, LogLevel.Information, "Refused a request for the {Type} document {Key}: {Reason}", EventName = "RequestRefused")]
    private partial void LogRefused(string type, Quoted key, Quoted reason);

    [LoggerMessage(4, LogLevel.Error, "Could not serve the {Type} document {Key}.", EventName = "DocumentFailed")]
    private partial void LogFailed(string type, Quoted key, Exception error);

    [LoggerMessage(5, LogLevel.Warning, "A merge into the {Type} document {Key} broke {Invariant}. Rules broken by it: {Count}.", EventName = "InvariantsBroken")]
    private partial void LogBroken(string type, Quoted key, string invariant, int count);

    /// <summary>Text from a client, which must not pass for a line of the log.</summary>
    private readonly record struct Quoted(string Value)
    {
        public override string ToString() => CanonicalText.Quote(Value);
    }
}
