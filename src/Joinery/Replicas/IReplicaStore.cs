namespace Joinery;

/// <summary>Keeps a replica's state, for example in a file.</summary>
public interface IReplicaStore<in TState>
{
    /// <summary>Saves a commit or merge, which is <c>after.ChangesSince(before.Version)</c>. If it throws, the replica stays as it was.</summary>
    /// <remarks>It runs during the replica's turn, before anyone can read <paramref name="after"/> from it, and must not change the replica.</remarks>
    void Save(TState before, TState after);
}
