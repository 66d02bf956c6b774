namespace Joinery.Testing;

/// <summary>A place at which code waits for the scheduler.</summary>
internal sealed class Point(PointKind kind)
{
    public PointKind Kind { get; } = kind;

    /// <summary>The state that it offers, or sends with its request.</summary>
    public object? State { get; init; }

    /// <summary>The coordinator's position that an offer builds on.</summary>
    public long Position { get; init; }

    public IReadOnlyList<LockUse> Locks { get; init; } = [];

    /// <summary>The commit that an offer carries.</summary>
    public ModelCommit? Offered { get; set; }

    public RightsWish? Wish { get; init; }

    /// <summary>At the end of an answer, whether the request is met.</summary>
    public bool IsEnough { get; init; }

    public Exception? Error { get; init; }

    /// <summary>Whether what happens next depends on the commits that have arrived.</summary>
    public bool SeesReplica => Kind is PointKind.Read or PointKind.Change or PointKind.Accept;

    public bool Repeats(Point first, ReplicaType type) => Kind == first.Kind && Position == first.Position && Wish == first.Wish && IsEnough == first.IsEnough
        && Error?.GetType() == first.Error?.GetType() && Locks.SequenceEqual(first.Locks) && type.SameStates(State, first.State);
}
