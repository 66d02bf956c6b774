namespace Joinery.Testing;

/// <summary>How much the random explorer tries.</summary>
public sealed record ExploreOptions
{
    /// <summary>Decides every run, so that a check gives the same result each time. It starts at 0.</summary>
    public int Seed { get; init; }

    /// <summary>How many runs to try. It starts at 500.</summary>
    public int Runs { get; init => field = Arguments.Positive(value); } = 500;

    /// <summary>The steps in each run. It starts at 25.</summary>
    public int Steps { get; init => field = Arguments.Positive(value); } = 25;

    /// <summary>The replicas in each run, from 2 to 26. It starts at 3.</summary>
    public int Replicas
    {
        get;
        init => field = value is >= 2 and <= RandomRun.MostReplicas ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "A run has from 2 to 26 replicas.");
    } = 3;
}
