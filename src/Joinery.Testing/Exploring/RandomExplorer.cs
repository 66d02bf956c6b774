namespace Joinery.Testing;

/// <summary>Tests a replicated type with random commits, merges and clocks.</summary>
public static class RandomExplorer
{
    /// <summary>Starts from a replica's state and escrow rights. The runs use copies, so it does not change.</summary>
    public static RandomExplorer<T> From<TReplica, T, TState>(IReplica<TReplica, T, TState> replica)
        where TReplica : class, IReplica<TReplica, T, TState>
        where TState : class, IReplicaState<TState>
    {
        ArgumentNullException.ThrowIfNull(replica);
        return new(new([replica]), [], []);
    }
}
