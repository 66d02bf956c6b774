namespace Joinery.Tests;

/// <summary>A replica's state at one moment, whatever its type. It is written as bytes only when they are needed.</summary>
internal abstract class Capture
{
    public byte[] Bytes => field ??= ChangesSince(ReplicaVersion.None);

    public static Capture Of<T, TState>(IReplica<T, TState> replica)
        where TState : class, IReplicaState<TState> => new Typed<T, TState>(replica.State);

    public abstract byte[] ChangesSince(ReplicaVersion version);

    /// <summary>Merges the state as an object. Gives false if the receiver runs another version.</summary>
    public abstract bool MergeInto(IReplica receiver);

    /// <summary>Requires that changes did what merging the two states does, in either order.</summary>
    public abstract void CheckLaw(Capture receiver, byte[] changes);

    private sealed class Typed<T, TState>(TState state) : Capture
        where TState : class, IReplicaState<TState>
    {
        private readonly TState _state = state;

        public override byte[] ChangesSince(ReplicaVersion version) => _state.ChangesSince(version);

        public override bool MergeInto(IReplica receiver) => receiver is IReplica<T, TState> typed && typed.Merge(_state) is not null;

        public override void CheckLaw(Capture receiver, byte[] changes)
        {
            if (receiver is Typed<T, TState> { _state: var other })
            {
                var applied = other.Apply(changes).ToBytes().AsSpan();
                Assert.True(applied.SequenceEqual(other.Merge(_state).ToBytes()), "Changes do not do what a merge does.");
                Assert.True(applied.SequenceEqual(_state.Merge(other).ToBytes()), "The order of a merge matters.");
            }
        }
    }
}
