using Joinery.Runtime;

namespace Joinery.Testing;

/// <summary>A generated replica type, behind plain objects, so that the searches need no type arguments. It alone reaches into the runtime.</summary>
internal abstract class ReplicaType
{
    public abstract Type Replica { get; }

    public abstract Type Value { get; }

    public static ReplicaType Of(Type replica) => replica.BaseType is { } runtime && (runtime.Is(typeof(ReplicaBase<,,>)) || runtime.Is(typeof(CoordinatedReplicaBase<,,>)))
        ? (ReplicaType)Activator.CreateInstance(typeof(ReplicaType<,,,>).MakeGenericType([replica, .. runtime.GenericTypeArguments]))!
        : throw new ArgumentException($"{replica} is not a generated replica.", nameof(replica));

    /// <summary>Gives a user's replica's identity and value, and makes it an error for a node's program to use that replica.</summary>
    public abstract (Guid Id, object Value) Adopt(object replica);

    public abstract bool HasEscrow(object state);

    public abstract bool HasRoster(object state);

    public abstract object ValueOf(object state);

    public abstract ReplicaVersion VersionOf(object state);

    public abstract IReadOnlyList<BrokenInvariant> BrokenInvariants(object state);

    public abstract object Merge(object mine, object theirs);

    /// <summary>Applies the one commit between two states, whatever it has seen. Null if it has no meaning without that.</summary>
    public abstract object? ApplyAlone(object state, object before, object after);

    public abstract bool SameValues(object state, object other);

    public abstract bool SameStates(object? state, object? other);

    /// <summary>Whether a real coordinator accepts these offers, one after another.</summary>
    public abstract bool AcceptsAll(IEnumerable<Point> offers, object anyState);

    /// <summary>Makes a node's replica, which tells the probe of each access, and calls others through the remote.</summary>
    public abstract object Connect(Origin origin, int index, int nodes, TimeProvider clock, IReplicaProbe probe, IRemote remote);

    /// <summary>Makes replicas whose coordinator shows a call no more than its locks demand.</summary>
    public abstract object[] Family(Origin origin, int count, TimeProvider clock);

    /// <summary>Reads a replica's state without telling its probe.</summary>
    public abstract object StateOf(object replica);

    /// <summary>Replaces a replica's state without telling its probe.</summary>
    public abstract void Hold(object replica, object state);

    public abstract void MergeInto(object replica, object state);

    public abstract bool IsObserved(object replica);

    /// <summary>Has a replica answer a request for rights, and tells whether it is met.</summary>
    public abstract Task<bool> GrantAsync(object replica, Point request);
}
