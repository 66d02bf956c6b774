namespace Joinery;

/// <summary>An element that is added to a set beside its removal stays.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class AddWinsAttribute : Attribute;
