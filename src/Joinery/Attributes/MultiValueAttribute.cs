namespace Joinery;

/// <summary>Concurrent writes to a <see cref="Siblings{T}"/> are all kept, until a write that has seen them.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class MultiValueAttribute : Attribute;
