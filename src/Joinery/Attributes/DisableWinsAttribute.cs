namespace Joinery;

/// <summary>Of concurrent writes to a <c>bool</c>, false wins.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class DisableWinsAttribute : Attribute;
