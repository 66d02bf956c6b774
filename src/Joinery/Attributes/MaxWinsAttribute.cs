namespace Joinery;

/// <summary>The largest value wins. An update may not lower the member.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class MaxWinsAttribute : Attribute;
