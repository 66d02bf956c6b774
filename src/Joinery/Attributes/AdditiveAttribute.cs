namespace Joinery;

/// <summary>Concurrent changes to an <c>int</c>, <c>long</c> or <c>decimal</c> add up.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class AdditiveAttribute : Attribute;
