namespace Joinery;

/// <summary>The coordinator was not reached in time. The call has committed nothing and never will.</summary>
public sealed class CoordinatorUnavailableException(string message, Exception? innerException = null) : Exception(message, innerException);
