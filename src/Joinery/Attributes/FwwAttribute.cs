namespace Joinery;

/// <summary>First writer wins: of concurrent writes, the earliest is kept. A write that has seen another replaces it.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class FwwAttribute : Attribute
{
    /// <summary>Members with the same group are written and merged together, as one value.</summary>
    public string? Group { get; set; }
}
