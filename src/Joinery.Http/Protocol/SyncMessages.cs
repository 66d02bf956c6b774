using Joinery.Runtime;

namespace Joinery.Http.Protocol;

/// <summary>Gives the server what it lacks, if anything, and asks for what a replica at <paramref name="Version"/> lacks.</summary>
internal sealed record SyncRequest(ReplicaVersion Version, byte[] News) : IMessage<SyncRequest>
{
    public static byte Kind => 16;

    public static SyncRequest Decode(ByteReader input) => new(input.Version(), input.Blob());

    public void Encode(ByteWriter output)
    {
        output.Version(Version);
        output.Blob(News);
    }
}

/// <summary>Acknowledges all of <paramref name="Version"/>, which is on the server's disk.</summary>
internal sealed record SyncReply(Guid ServerId, ReplicaVersion Version, bool IsWholeState, byte[] News) : IMessage<SyncReply>
{
    public static byte Kind => 17;

    public static SyncReply Decode(ByteReader input) => new(input.Id(), input.Version(), input.Flag(), input.Blob());

    public void Encode(ByteWriter output)
    {
        output.Id(ServerId);
        output.Version(Version);
        output.Flag(IsWholeState);
        output.Blob(News);
    }
}

/// <summary>Asks the server to answer when its version no longer has this tag, or the time is up.</summary>
internal sealed record WatchRequest(Guid Tag, TimeSpan Wait) : IMessage<WatchRequest>
{
    public static byte Kind => 18;

    public static WatchRequest Decode(ByteReader input) => new(input.Id(), TimeSpan.FromMilliseconds((long)input.Unsigned(int.MaxValue)));

    public void Encode(ByteWriter output)
    {
        output.Id(Tag);
        output.Count((int)Wait.TotalMilliseconds);
    }
}

/// <summary>The tag of the server's version. It carries no data, as the client's access may have ended while it waited.</summary>
internal sealed record WatchReply(Guid Tag) : IMessage<WatchReply>
{
    public static byte Kind => 19;

    public static WatchReply Decode(ByteReader input) => new(input.Id());

    public void Encode(ByteWriter output) => output.Id(Tag);
}
