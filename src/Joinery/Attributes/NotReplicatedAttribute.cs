namespace Joinery;

/// <summary>The member stays on its replica: it is never stored, sent or read by an invariant.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property | AttributeTargets.Field)]
public sealed class NotReplicatedAttribute : Attribute;
