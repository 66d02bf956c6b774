namespace Joinery;

/// <summary>No two rows share a value other than null, as a write takes that value's lock.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class UniqueAttribute : Attribute;
