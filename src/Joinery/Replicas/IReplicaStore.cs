namespace Joinery;

/// <summary>Keeps a replica's state, for example in a file.</summary>
public interface IReplicaStore<in TState>
{
    /// <summary>What <see cref="SavePending"/> saved last for this replica, before it was reopened.</summary>
    ReadOnlyMemory<byte> Pending => default;

    /// <summary>Saves a commit or merge, which is <c>after.ChangesSince(before.Version)</c>. If it throws, the replica stays as it was.</summary>
    /// <remarks>It runs during the replica's turn, before anyone can read <paramref name="after"/> from it, and must not change the replica.</remarks>
    void Save(TState before, TState after);

    /// <summary>Saves which escrow rights are spent by commits on their way to a coordinator, in place of what it saved before.</summary>
    /// <remarks>Only types with both locks and escrow need it. Without it, a replica that crashes in a locked call can spend those rights again.</remarks>
    void SavePending(byte[] pending)
    {
    }
}
