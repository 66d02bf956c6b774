namespace Joinery.Runtime;

/// <summary>An answer to a request for escrow rights, less what the asker has.</summary>
internal sealed record GrantMessage(bool IsEnough, byte[] News) : IMessage<GrantMessage>
{
    public static byte Kind => 6;

    public static GrantMessage Of<TState>(RightsGrant<TState> grant, ReplicaVersion asker)
        where TState : IReplicaState<TState> => new(grant.IsEnough, grant.State.NewsSince(asker));

    public static GrantMessage Decode(ByteReader input) => new(input.Flag(), input.Blob());

    /// <summary>The grant, for an asker whose request had this state.</summary>
    public RightsGrant<TState> On<TState>(TState mine)
        where TState : IReplicaState<TState> => new(mine.WithNews(News), IsEnough);

    public void Encode(ByteWriter output)
    {
        output.Flag(IsEnough);
        output.Blob(News);
    }
}
