namespace Joinery;

/// <summary>A clock for tests. Each reading is later than the last, so replicas that share it stamp their commits in the order in which they make them.</summary>
public sealed class ReplayClock : TimeProvider
{
    private long _readings;

    /// <inheritdoc/>
    public override DateTimeOffset GetUtcNow() => DateTimeOffset.UnixEpoch.AddSeconds(Interlocked.Increment(ref _readings));
}
