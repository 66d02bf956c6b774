using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Joinery.Sync.Tests.Http;

/// <summary>Keeps what Joinery logs.</summary>
internal sealed class LogRecorder(ConcurrentQueue<(LogLevel Level, string Text)> lines) : ILoggerProvider, ILogger
{
    public ILogger CreateLogger(string categoryName) => categoryName == "Joinery.AspNetCore" ? this : NullLogger.Instance;

    public IDisposable BeginScope<TState>(TState state) => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter) =>
        lines.Enqueue((logLevel, formatter(state, exception)));

    public void Dispose()
    {
    }
}
