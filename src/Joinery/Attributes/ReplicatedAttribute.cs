namespace Joinery;

/// <summary>Marks a partial record whose replicas change apart and merge. It gets a <c>Replica</c> and a <c>ReplicaState</c>.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class ReplicatedAttribute : Attribute;
