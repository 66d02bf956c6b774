namespace Joinery.Runtime;

/// <summary>Tells a coordinator that a call has nothing to write.</summary>
internal sealed record EndTurnMessage(Guid CallId) : IMessage<EndTurnMessage>
{
    public static byte Kind => 4;

    public static EndTurnMessage Decode(ByteReader input) => new(input.Id());

    public void Encode(ByteWriter output) => output.Id(CallId);
}
