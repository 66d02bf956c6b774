namespace Joinery.Testing;

/// <summary>Checks programs that use replicas, under every schedule.</summary>
public static class ModelChecker
{
    /// <summary>Starts a check. Its nodes run on copies of these replicas, which do not change.</summary>
    /// <param name="first">The first node has its id and its escrow rights.</param>
    /// <param name="others">The next nodes have theirs, and any further nodes hold no rights. All start from the merge of their states.</param>
    public static ModelChecker<TReplica, T> From<TReplica, T, TState>(IReplica<TReplica, T, TState> first, params TReplica[] others)
        where TReplica : class, IReplica<TReplica, T, TState>
        where TState : class, IReplicaState<TState>
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(others);
        return new(new(new([first, .. others]), [], [], []));
    }
}
