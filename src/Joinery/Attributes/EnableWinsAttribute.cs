namespace Joinery;

/// <summary>Of concurrent writes to a <c>bool</c>, true wins.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class EnableWinsAttribute : Attribute;
