using Joinery.Runtime;

namespace Joinery.Http.Protocol;

/// <summary>Stands for a request that has been uploaded in chunks, or a reply that waits to be downloaded.</summary>
internal sealed record StoredMessage(Guid Id) : IMessage<StoredMessage>
{
    public static byte Kind => 20;

    public static StoredMessage Decode(ByteReader input) => new(input.Id());

    public void Encode(ByteWriter output) => output.Id(Id);
}

/// <summary>A piece of a large message. As a request it is answered with an <see cref="UploadReply"/>, even if it is empty.</summary>
internal sealed record ChunkMessage(byte[] Chunk) : IMessage<ChunkMessage>
{
    public static byte Kind => 21;

    public static ChunkMessage Decode(ByteReader input) => new(input.Blob());

    public void Encode(ByteWriter output) => output.Blob(Chunk);
}

/// <summary>How many bytes of an upload the server has.</summary>
internal sealed record UploadReply(int Received) : IMessage<UploadReply>
{
    public static byte Kind => 22;

    public static UploadReply Decode(ByteReader input) => new((int)input.Unsigned(Limits.Bytes));

    public void Encode(ByteWriter output) => output.Count(Received);
}

/// <summary>Asks for the <see cref="ChunkMessage"/> of a stored reply that starts at this offset.</summary>
internal sealed record DownloadRequest(Guid Id, int Offset) : IMessage<DownloadRequest>
{
    public static byte Kind => 23;

    public static DownloadRequest Decode(ByteReader input) => new(input.Id(), (int)input.Unsigned(Limits.Bytes));

    public void Encode(ByteWriter output)
    {
        output.Id(Id);
        output.Count(Offset);
    }
}
