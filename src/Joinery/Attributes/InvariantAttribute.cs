namespace Joinery;

/// <summary>Marks a <c>bool</c> property or parameterless method that must hold on every replica.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Method)]
public sealed class InvariantAttribute : Attribute;
