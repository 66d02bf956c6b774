using Joinery.Runtime;

namespace Joinery.Tests;

/// <summary>A replica of any model, with a way to make random commits.</summary>
internal abstract class Peer
{
    public abstract IReplica Replica { get; }

    public abstract object State { get; }

    public byte[] Bytes => Replica.ChangesSince(ReplicaVersion.None);

    /// <summary>Makes a random commit, unless a rule refuses it.</summary>
    public abstract void Change(Random random);

    public abstract void Merge(object state);

    /// <summary>A replica with this one's state: a new one, or this one after a restart.</summary>
    public abstract Peer Copy(int number, bool isRestart = false);

    /// <summary>A replica of this type from bytes: a new one, or this one after a restart.</summary>
    public abstract Peer Load(byte[] bytes, int number, bool isRestart = false);

    public abstract bool Shows(Peer other);

    /// <summary>Reads all of the value and the state.</summary>
    public abstract string Describe();
}

/// <inheritdoc/>
internal sealed class Peer<TReplica, T, TMembers, TState>(TReplica replica, Action<TReplica, Random> change) : Peer
    where TReplica : ReplicaBase<T, TMembers, TState>, IReplica<TReplica, T, TState>
    where TMembers : struct, IMembers<TMembers, T>
    where TState : ReplicaStateBase<T, TMembers, TState>
{
    public override IReplica Replica => replica;

    public override object State => replica.State;

    public override void Change(Random random)
    {
        try
        {
            change(replica, random);
        }
        catch (UpdateRefusedException)
        {
            // Random changes often break a rule.
        }
    }

    public override void Merge(object state) => replica.Merge((TState)state);

    public override Peer Copy(int number, bool isRestart = false) => Open(replica.State, isRestart ? replica.Id : Replicas.Id(number), number);

    public override Peer Load(byte[] bytes, int number, bool isRestart = false) => Open(TReplica.StateFromBytes(bytes), isRestart ? replica.Id : Replicas.Id(number), number);

    public override bool Shows(Peer other) => TMembers.Same(replica.State.Value, ((TState)other.State).Value) && replica.State.Equals((TState)other.State);

    public override string Describe() => $"{replica.State} {replica.State.ToJson()} {replica.State.FindBrokenInvariants().Count}";

    private Peer<TReplica, T, TMembers, TState> Open(TState state, Guid id, int number)
    {
        var opened = TReplica.Reopen(state, id, Replicas.Frozen(minute: number % 3));
        opened.WriteId = Replicas.Id(number);
        return new(opened, change);
    }
}
