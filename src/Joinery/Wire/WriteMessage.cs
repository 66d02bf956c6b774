using System.Globalization;

namespace Joinery.Runtime;

/// <summary>A write to a coordinator, less what the receiver has.</summary>
/// <param name="CallId">As in the write.</param>
/// <param name="CoordinatorId">As in the write.</param>
/// <param name="Position">As in the write.</param>
/// <param name="Locks">As in the write.</param>
/// <param name="Offered">The commit that exists only if the write is accepted. Null in a write that only shuts another out.</param>
/// <param name="News">What the receiver lacks of the write's state.</param>
internal sealed record WriteMessage(Guid CallId, Guid CoordinatorId, long Position, IReadOnlyList<LockUse> Locks, Commit? Offered, byte[] News) : IMessage<WriteMessage>
{
    public static byte Kind => 3;

    /// <summary>The lock with which a later write shuts <see cref="Offered"/> out for good.</summary>
    public LockUse Fence => Locks.Last(use => Offered!.Is(FencedBy(use)));

    public static WriteMessage Of<TState>(CoordinatorWrite<TState> write, ReplicaVersion receiver)
        where TState : class, IReplicaState<TState>
    {
        var offered = LastFenced(write.Locks) is { } commit && write.State.Version.Includes(commit) ? commit : null;
        return new(write.CallId, write.CoordinatorId, write.Position, write.Locks, offered, write.State.NewsSince(receiver));
    }

    public static WriteMessage Decode(ByteReader input)
    {
        var (call, coordinator, position, locks) = (input.Id(), input.Id(), input.Signed(0, long.MaxValue), input.Locks());
        var offered = input.Flag() ? LastFenced(locks) ?? throw MergeRefusedException.Damaged("a write offers a commit that none of its locks names") : null;
        return new(call, coordinator, position, locks, offered, input.Blob());
    }

    /// <summary>The write, for a receiver with this state. Its state includes that one.</summary>
    public CoordinatorWrite<TState> On<TState>(TState mine)
        where TState : class, IReplicaState<TState> => new(CallId, CoordinatorId, Position, Locks, mine.WithNews(News));

    public void Encode(ByteWriter output)
    {
        output.Id(CallId);
        output.Id(CoordinatorId);
        output.Signed(Position);
        output.Locks(Locks);
        output.Flag(Offered is not null);
        output.Blob(News);
    }

    private static Commit? LastFenced(IEnumerable<LockUse> locks) => locks.Select(FencedBy).LastOrDefault(commit => commit is not null);

    /// <summary>The inverse of <see cref="PendingCommit.Fence"/>.</summary>
    private static Commit? FencedBy(LockUse use) =>
        use is { Key.Scope: LockScope.Sender, Kind: LockKind.Exclusive }
        && Guid.TryParseExact(use.Key.Name, "N", out var writer) && writer != Guid.Empty
        && long.TryParse(use.Key.Per, NumberStyles.None, CultureInfo.InvariantCulture, out var time) && time > 0
            ? new(writer, time)
            : null;
}
