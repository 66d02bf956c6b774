namespace Joinery.Runtime;

/// <summary>Messages as bytes: a frame, the kind, then the fields. Bad bytes get a <see cref="MergeRefusedException"/>.</summary>
internal static class Messages
{
    public static byte[] ToBytes<TMessage>(this TMessage message)
        where TMessage : IMessage<TMessage>
    {
        var output = new ByteWriter();
        message.Encode(output);
        return Frame.Seal(Frame.Request, [TMessage.Kind], output.Written);
    }

    public static byte KindOf(ReadOnlyMemory<byte> bytes) => new ByteReader(Frame.Open(bytes, Frame.Request)).Byte();

    public static TMessage Read<TMessage>(ReadOnlyMemory<byte> bytes)
        where TMessage : IMessage<TMessage>
    {
        var input = new ByteReader(Frame.Open(bytes, Frame.Request));
        ByteReader.Require(input.Byte() == TMessage.Kind, "they hold another kind of message");
        var message = TMessage.Decode(input);
        input.End();
        return message;
    }

    public static void Blob(this ByteWriter output, ReadOnlyMemory<byte> bytes)
    {
        output.Count(bytes.Length);
        output.Raw(bytes.Span);
    }

    public static byte[] Blob(this ByteReader input) => input.Take(input.Count()).ToArray();

    public static void Version(this ByteWriter output, ReplicaVersion version) => output.Blob(version.ToBytes());

    public static ReplicaVersion Version(this ByteReader input) => ReplicaVersion.FromBytes(input.Blob());

    /// <summary>What a replica at <paramref name="version"/> lacks, or no bytes if that is nothing.</summary>
    public static byte[] NewsSince<TState>(this TState state, ReplicaVersion version)
        where TState : IReplicaState<TState> => state.Version.IsAtMost(version) ? [] : state.ChangesSince(version);

    /// <summary>The state with what <see cref="NewsSince"/> gave.</summary>
    public static TState WithNews<TState>(this TState state, ReadOnlyMemory<byte> news)
        where TState : IReplicaState<TState> => news.IsEmpty ? state : state.Apply(news);
}
