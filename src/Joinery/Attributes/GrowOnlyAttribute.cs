namespace Joinery;

/// <summary>Sets merge by union. An update may not remove an element.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class GrowOnlyAttribute : Attribute;
