namespace Joinery.Testing;

/// <summary>A check has found a failure, or has reached a limit. Any test framework reports it as a failed test.</summary>
public sealed class CheckFailedException(string message, Exception? innerException = null) : Exception(message, innerException);
