namespace Joinery.Runtime;

/// <summary>A request for escrow rights, less what the receiver has. A <see cref="GrantMessage"/> answers it.</summary>
/// <param name="ReplicaId">As in the request.</param>
/// <param name="Member">As in the request.</param>
/// <param name="Key">As in the request.</param>
/// <param name="Direction">As in the request.</param>
/// <param name="Amount">As in the request.</param>
/// <param name="Version">The version of the request's state, so that the grant can leave it out.</param>
/// <param name="News">What the receiver lacks of that state.</param>
internal sealed record RightsMessage(Guid ReplicaId, string Member, ReadOnlyMemory<byte> Key, EscrowDirection Direction, long Amount, ReplicaVersion Version, byte[] News)
    : IMessage<RightsMessage>
{
    public static byte Kind => 5;

    public static RightsMessage Of<TState>(RightsRequest<TState> request, ReplicaVersion receiver)
        where TState : IReplicaState<TState> =>
        new(request.ReplicaId, request.Member, request.Key, request.Direction, request.Amount, request.State.Version, request.State.NewsSince(receiver));

    public static RightsMessage Decode(ByteReader input)
    {
        var asker = input.Id();
        ByteReader.Require(asker != Guid.Empty, "a request for rights names no replica");
        return new(asker, input.Name(), input.Blob(), input.Flag() ? EscrowDirection.Up : EscrowDirection.Down, (long)input.Unsigned(long.MaxValue), input.Version(), input.Blob());
    }

    /// <summary>The request, for a receiver with this state. Its state includes that one.</summary>
    public RightsRequest<TState> On<TState>(TState mine)
        where TState : IReplicaState<TState> => new(ReplicaId, Member, Key, Direction, Amount, mine.WithNews(News));

    public void Encode(ByteWriter output)
    {
        output.Id(ReplicaId);
        output.String(Member);
        output.Blob(Key);
        output.Flag(Direction == EscrowDirection.Up);
        output.Unsigned((ulong)Amount);
        output.Version(Version);
        output.Blob(News);
    }
}
