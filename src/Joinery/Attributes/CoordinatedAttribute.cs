namespace Joinery;

/// <summary>Writes are never concurrent, as each takes the member's lock.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class CoordinatedAttribute : Attribute;
