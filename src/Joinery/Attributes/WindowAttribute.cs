namespace Joinery;

/// <summary>A <see cref="Recent{T}"/> keeps the last pushes, in one order that all replicas agree on.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class WindowAttribute(int size) : Attribute
{
    /// <summary>How many pushes are kept.</summary>
    public int Size { get; } = size;
}
