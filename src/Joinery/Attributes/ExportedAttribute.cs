namespace Joinery;

/// <summary>
/// Puts the source of a helper into its library, so that rules in other projects can use it. On a type, it covers the members
/// that other projects can see. Marked records, and all that they reach, are exported without it.
/// </summary>
[AttributeUsage(
    AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Interface | AttributeTargets.Constructor | AttributeTargets.Method | AttributeTargets.Property | AttributeTargets.Field,
    Inherited = false)]
public sealed class ExportedAttribute : Attribute;
