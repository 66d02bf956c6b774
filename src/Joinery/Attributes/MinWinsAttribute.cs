namespace Joinery;

/// <summary>The smallest value wins. An update may not raise the member.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class MinWinsAttribute : Attribute;
