namespace Joinery;

/// <summary>Marks a partial record with a hand-written <c>T Merge(T other)</c>, which the build proves lawful.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class LatticeAttribute : Attribute;
