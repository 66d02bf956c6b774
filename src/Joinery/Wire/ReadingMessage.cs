namespace Joinery.Runtime;

/// <summary>A coordinator's reading, less what the caller has.</summary>
/// <param name="CoordinatorId">As in the reading.</param>
/// <param name="Position">As in the reading.</param>
/// <param name="Version">What the sender has, so that a write can leave it out.</param>
/// <param name="News">What the caller lacks.</param>
internal sealed record ReadingMessage(Guid CoordinatorId, long Position, ReplicaVersion Version, byte[] News) : IMessage<ReadingMessage>
{
    public static byte Kind => 2;

    public static ReadingMessage Of<TState>(CoordinatorReading<TState> reading, ReplicaVersion caller)
        where TState : class, IReplicaState<TState> =>
        new(reading.CoordinatorId, reading.Position, reading.State?.Version ?? ReplicaVersion.None, reading.State?.NewsSince(caller) ?? []);

    public static ReadingMessage Decode(ByteReader input) => new(input.Id(), input.Signed(0, long.MaxValue), input.Version(), input.Blob());

    /// <summary>The reading for a caller that sent the version of <paramref name="mine"/>. Its state includes that one.</summary>
    public CoordinatorReading<TState> On<TState>(TState mine)
        where TState : class, IReplicaState<TState> => new(CoordinatorId, Position, mine.WithNews(News));

    public void Encode(ByteWriter output)
    {
        output.Id(CoordinatorId);
        output.Signed(Position);
        output.Version(Version);
        output.Blob(News);
    }
}
