namespace Joinery.Testing;

/// <summary>A record's constructor has refused the values that were drawn for it, so the step does nothing.</summary>
internal sealed class DiscardedValueException : Exception;
