using System.Diagnostics.CodeAnalysis;

namespace Joinery;

/// <summary>What a sync needs of a replica, whatever its type.</summary>
public interface IReplica
{
    /// <summary>Raised after a merge that breaks a rule, which only a version of the record without that rule can bring about. The merge stands.</summary>
    event EventHandler<InvariantsBrokenEventArgs>? InvariantsBroken;

    /// <summary>Tells this replica from all others. It holds the escrow rights, and a store keeps it.</summary>
    Guid Id { get; }

    /// <summary>The commits that this replica has seen.</summary>
    ReplicaVersion Version { get; }

    /// <summary>The replicas that compaction and safe deletion wait for.</summary>
    Roster Roster { get; }

    /// <summary>Starts to drop what no merge can need any more, on every replica.</summary>
    /// <exception cref="InvalidOperationException">This replica is not enrolled.</exception>
    void Compact();

    /// <summary>What a replica at <paramref name="version"/> lacks of this one.</summary>
    byte[] ChangesSince(ReplicaVersion version);

    /// <summary>Takes in changes, or a whole state.</summary>
    /// <exception cref="MergeRefusedException">The bytes cannot be taken in.</exception>
    void Apply(ReadOnlyMemory<byte> bytes);
}

/// <summary>What every generated <c>Replica</c> of a <typeparamref name="T"/> can do.</summary>
public interface IReplica<T, TState> : IReplica
    where TState : class, IReplicaState<TState>
{
    /// <summary>Raised after each commit, and each merge that brings something new.</summary>
    event EventHandler<ReplicaChangedEventArgs<T>>? Changed;

    /// <summary>The current value.</summary>
    T Value { get; }

    /// <summary>The current state.</summary>
    TState State { get; }

    /// <summary>Takes in another replica's state, and gives the new value.</summary>
    T Merge(TState state);

    /// <summary>Has every later change saved in <paramref name="store"/> first, and gives the state from which the saves go on. A replica has one store for life.</summary>
    TState AttachStore(IReplicaStore<TState> store);
}

/// <summary>The ways to make a generated <c>Replica</c>, for code that is generic in it.</summary>
[SuppressMessage("Design", "CA1000", Justification = "They stand for constructors.")]
public interface IReplica<TSelf, T, TState> : IReplica<T, TState>
    where TSelf : class, IReplica<TSelf, T, TState>
    where TState : class, IReplicaState<TState>
{
    /// <summary>Starts from an initial value.</summary>
    static abstract TSelf Create(T initial, TimeProvider clock);

    /// <summary>Joins the lineage of a state, with a new id and no rights.</summary>
    static abstract TSelf Create(TState state, TimeProvider clock);

    /// <summary>Goes on as the replica with this id, from the last state that it saved. Its commits get a new write id, as the state may be a copy.</summary>
    /// <remarks>Two replicas that run under one id would each spend its escrow rights.</remarks>
    static abstract TSelf Reopen(TState state, Guid id, TimeProvider clock);

    /// <summary>Reads a whole state.</summary>
    /// <exception cref="MergeRefusedException">The bytes are not a whole state of this type.</exception>
    static abstract TState StateFromBytes(ReadOnlyMemory<byte> bytes);
}
