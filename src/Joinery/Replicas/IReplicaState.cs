namespace Joinery;

/// <summary>What every generated <c>ReplicaState</c> can do, for code that works with any of them.</summary>
public interface IReplicaState<TState>
{
    /// <summary>The commits that this state has seen.</summary>
    ReplicaVersion Version { get; }

    /// <summary>Rises with each step of a compaction, after which a store can save room by writing the state anew. Zero before the first.</summary>
    long CompactionMark { get; }

    /// <summary>The state that has seen the commits of both.</summary>
    TState Merge(TState other);

    /// <summary>The whole state. Equal states give equal bytes.</summary>
    byte[] ToBytes();

    /// <summary>What a replica at <paramref name="version"/> lacks of this state.</summary>
    byte[] ChangesSince(ReplicaVersion version);

    /// <summary>The state with these changes, or this whole state, merged in.</summary>
    /// <exception cref="MergeRefusedException">The bytes cannot be taken in.</exception>
    TState Apply(ReadOnlyMemory<byte> bytes);
}
