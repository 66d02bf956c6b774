namespace Joinery;

/// <summary>The member identifies its record and never changes. Several make a tuple key.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class PrimaryKeyAttribute : Attribute;
