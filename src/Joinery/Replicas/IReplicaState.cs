namespace Joinery;

/// <summary>What a coordinator needs of a replica's state.</summary>
public interface IReplicaState<TState>
{
    /// <summary>The state that has seen the commits of both.</summary>
    TState Merge(TState other);
}
