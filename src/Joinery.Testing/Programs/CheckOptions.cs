namespace Joinery.Testing;

/// <summary>What the model checker explores, and where it gives up.</summary>
public sealed record CheckOptions
{
    /// <summary>The orders in which commits may arrive. It starts as <see cref="Delivery.Causal"/>.</summary>
    public Delivery Delivery { get; init => field = Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "Use Causal or AnyOrder."); }

    /// <summary>The most states to explore. It starts at a million.</summary>
    public int MaxStates { get; init => field = Arguments.Positive(value); } = 1_000_000;

    /// <summary>The most steps that one node may take in one schedule. It starts at 100.</summary>
    public int MaxStepsPerNode { get; init => field = Arguments.Positive(value); } = 100;

    /// <summary>How long the check may take, unless a debugger is attached. It starts at two minutes.</summary>
    public TimeSpan Timeout
    {
        get;
        init => field = value > TimeSpan.Zero || value == System.Threading.Timeout.InfiniteTimeSpan
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "A time-out is above zero, or Timeout.InfiniteTimeSpan.");
    } = TimeSpan.FromMinutes(2);

    /// <summary>Turned off only to test the reduction.</summary>
    internal bool IsReduced { get; init; } = true;
}
