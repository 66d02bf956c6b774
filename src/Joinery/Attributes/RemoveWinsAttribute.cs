namespace Joinery;

/// <summary>An element that is removed from a set beside its addition goes.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class RemoveWinsAttribute : Attribute;
