namespace Joinery;

/// <summary>The name that a member or a <see cref="ReplicatedAttribute"/> record has in bytes. When you rename one, give its old name here.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property | AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class StoredNameAttribute(string name) : Attribute
{
    /// <summary>The name.</summary>
    public string Name { get; } = name;
}
