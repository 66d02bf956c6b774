namespace Joinery.Runtime;

/// <summary>Asks a coordinator for a <see cref="ReadingMessage"/>.</summary>
/// <param name="Version">What the caller has.</param>
/// <param name="Turn">Set when the call has been rejected.</param>
internal sealed record ReadMessage(ReplicaVersion Version, TurnRequest? Turn) : IMessage<ReadMessage>
{
    public static byte Kind => 1;

    public static ReadMessage Decode(ByteReader input) =>
        new(input.Version(), input.Flag() ? new(input.Id(), input.Locks(), (int)input.Unsigned(int.MaxValue)) : null);

    public void Encode(ByteWriter output)
    {
        output.Version(Version);
        output.Flag(Turn is not null);
        if (Turn is not null)
        {
            output.Id(Turn.CallId);
            output.Locks(Turn.Locks);
            output.Count(Turn.Rejections);
        }
    }
}
