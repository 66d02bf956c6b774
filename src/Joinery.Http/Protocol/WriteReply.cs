using Joinery.Runtime;

namespace Joinery.Http.Protocol;

/// <summary>The last word on a write to the coordinator, which holds for every delivery of it, earlier or later.</summary>
/// <param name="Outcome">Whether it was accepted.</param>
/// <param name="Refusal">Why it was refused, if it was.</param>
/// <param name="Reason">The same in words.</param>
internal sealed record WriteReply(WriteOutcome Outcome, MergeRefusal Refusal = default, string Reason = "") : IMessage<WriteReply>
{
    public static byte Kind => 24;

    public static WriteReply Decode(ByteReader input) =>
        new((WriteOutcome)input.Unsigned((ulong)WriteOutcome.Unavailable), (MergeRefusal)input.Unsigned(byte.MaxValue), input.String() ?? "");

    public void Encode(ByteWriter output)
    {
        output.Count((int)Outcome);
        output.Count((int)Refusal);
        output.String(Reason);
    }
}

internal enum WriteOutcome
{
    Accepted,

    /// <summary>The call may try again.</summary>
    Rejected,

    /// <summary>The server will not take in its state.</summary>
    Refused,

    /// <summary>The coordinator could not be reached, or could not save.</summary>
    Unavailable,
}
