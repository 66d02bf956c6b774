namespace Joinery;

/// <summary>Last writer wins: of concurrent writes, the latest is kept.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class LwwAttribute : Attribute
{
    /// <summary>Members with the same group are written and merged together, as one value.</summary>
    public string? Group { get; set; }
}
