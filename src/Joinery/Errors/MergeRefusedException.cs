namespace Joinery;

/// <summary>Two states do not belong to the same replicated value. Nothing has changed.</summary>
public sealed class MergeRefusedException(string message) : InvalidOperationException(message);
