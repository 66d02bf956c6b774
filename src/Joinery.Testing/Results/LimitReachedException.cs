namespace Joinery.Testing;

/// <summary>Ends a search that has reached a limit. It becomes a result, and never leaves this assembly.</summary>
internal sealed class LimitReachedException(string message) : Exception(message);
