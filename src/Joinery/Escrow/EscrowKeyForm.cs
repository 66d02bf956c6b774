namespace Joinery.Runtime;

/// <summary>The bytes of the key that picks an escrow member's row. A member outside any table has none.</summary>
internal sealed class EscrowKeyForm(Action<object?, ByteWriter> encode, Func<ByteReader, object?> decode)
{
    public static EscrowKeyForm None { get; } = new((_, _) => { }, _ => null);

    public byte[] Encode(object? key)
    {
        var output = new ByteWriter();
        encode(key, output);
        return output.Written.ToArray();
    }

    public object? Decode(ReadOnlyMemory<byte> bytes)
    {
        try
        {
            var input = new ByteReader(bytes.ToArray());
            var key = decode(input);
            input.End();
            return key;
        }
        catch (Exception error) when (error is not (MergeRefusedException or OutOfMemoryException))
        {
            // A key's constructor runs on values from outside.
            throw MergeRefusedException.Damaged("a request for rights has a key that no row could have", error);
        }
    }
}
