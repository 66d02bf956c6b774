using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>All that a replica knows at one moment. Immutable, and equal by content.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ReplicaStateBase<T, TMembers, TState> : IEquatable<TState>, IReplicaState<TState>
    where TMembers : struct, IMembers<TMembers, T>
    where TState : ReplicaStateBase<T, TMembers, TState>
{
    /// <summary>Wraps a snapshot.</summary>
    protected ReplicaStateBase(Snapshot<T, TMembers> snapshot) => Snapshot = snapshot;

    /// <summary>The value that this state shows, without the members that are not replicated.</summary>
    public T Value => Snapshot.Value;

    /// <summary>The commits that this state has seen.</summary>
    public ReplicaVersion Version => Snapshot.Version;

    /// <inheritdoc/>
    public long CompactionMark => Snapshot.Roster.Compaction.Passed;

    internal Snapshot<T, TMembers> Snapshot { get; }

    /// <summary>Whether both have the same content.</summary>
    public static bool operator ==(ReplicaStateBase<T, TMembers, TState>? left, ReplicaStateBase<T, TMembers, TState>? right) => Equals(left, right);

    /// <summary>Whether they differ in content.</summary>
    public static bool operator !=(ReplicaStateBase<T, TMembers, TState>? left, ReplicaStateBase<T, TMembers, TState>? right) => !Equals(left, right);

    /// <summary>The state that has seen the commits of both.</summary>
    /// <exception cref="MergeRefusedException">The states started from different initial values, or belong to different lineages.</exception>
    public TState Merge(TState other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return With(Snapshot.Merge(other.Snapshot));
    }

    /// <summary>The whole state. Equal states give equal bytes.</summary>
    public byte[] ToBytes() => ChangesSince(ReplicaVersion.None);

    /// <summary>What a replica at <paramref name="version"/> lacks of this state. They apply to any replica that has reached that version.</summary>
    public byte[] ChangesSince(ReplicaVersion version)
    {
        ArgumentNullException.ThrowIfNull(version);
        return Snapshot.ChangesSince(version);
    }

    /// <summary>The state with these changes, or this whole state, merged in. It is this one if they bring nothing new.</summary>
    /// <exception cref="MergeRefusedException">The bytes cannot be taken in. Its <see cref="MergeRefusedException.Cause"/> says why.</exception>
    public TState Apply(ReadOnlyMemory<byte> bytes) => With(Snapshot.Apply(bytes));

    /// <summary>The state with all its writes and their commits, for people to read. The layout may change, and nothing reads it back.</summary>
    public string ToJson() => ToJson(ReplicaVersion.None);

    /// <summary>The members, rows and elements that have a write which <paramref name="since"/> lacks, for people to read.</summary>
    public string ToJson(ReplicaVersion since)
    {
        ArgumentNullException.ThrowIfNull(since);
        return Snapshot.ToJson(since);
    }

    /// <summary>The rules that the value breaks, as another version of the record may have left it. It reads every row.</summary>
    public IReadOnlyList<BrokenInvariant> FindBrokenInvariants() => Snapshot.BrokenSince(null);

    /// <summary>How this state stands to another. States that started from different initial values are concurrent.</summary>
    public CausalOrder Compare(TState other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return Snapshot.Compare(other.Snapshot);
    }

    /// <inheritdoc/>
    public bool Equals(TState? other) => other is not null && Version == other.Version && Compare(other) == CausalOrder.Equal;

    /// <inheritdoc/>
    public sealed override bool Equals(object? obj) => Equals(obj as TState);

    /// <inheritdoc/>
    public sealed override int GetHashCode() => Version.GetHashCode();

    /// <inheritdoc/>
    public sealed override string ToString() => $"{Text.Of(Value)} at {Version}";

    internal TState With(Snapshot<T, TMembers> snapshot) => snapshot == Snapshot ? (TState)this : Wrap(snapshot);

    /// <summary>Reads a whole state.</summary>
    protected static Snapshot<T, TMembers> Decode(ReadOnlyMemory<byte> bytes) => Snapshot<T, TMembers>.Nothing.Apply(bytes);

    /// <summary>Makes a state of the generated type.</summary>
    protected abstract TState Wrap(Snapshot<T, TMembers> snapshot);
}
