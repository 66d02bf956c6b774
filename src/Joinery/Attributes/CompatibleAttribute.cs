namespace Joinery;

/// <summary>Marks a <c>bool M(T other)</c> of a lattice that holds of any two values that are merged.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class CompatibleAttribute : Attribute;
