namespace Joinery;

/// <summary>Amounts add up and stay in bounds, as a replica spends only the rights that it holds. Name at least one bound.</summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class EscrowAttribute : Attribute
{
    /// <summary>The lowest value. If it is not named, there is no lower bound.</summary>
    public long Min { get; set; } = long.MinValue;

    /// <summary>The highest value. If it is not named, there is no upper bound.</summary>
    public long Max { get; set; } = long.MaxValue;
}
