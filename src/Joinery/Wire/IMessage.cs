namespace Joinery.Runtime;

/// <summary>A request or reply between machines. <see cref="Messages"/> gives it a frame.</summary>
internal interface IMessage
{
    void Encode(ByteWriter output);
}

/// <summary>A message that can be read back. It trusts none of its bytes.</summary>
internal interface IMessage<out TSelf> : IMessage
{
    /// <summary>Part of the format. The runtime's are below 16, those of HTTP below 48, and the rest are free for other transports.</summary>
    static abstract byte Kind { get; }

    static abstract TSelf Decode(ByteReader input);
}
