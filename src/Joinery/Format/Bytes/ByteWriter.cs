using System.Buffers;
using System.Buffers.Binary;
using System.ComponentModel;
using System.Numerics;
using System.Text;

namespace Joinery.Runtime;

/// <summary>Writes the numbers and text that messages are made of. Generated code only passes it on.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public class ByteWriter
{
    private const int LongestNumber = 10;
    private const int SmallBits = 62;

    // The system must find and zero the pages of each new large array, which took a third of the time to write a state.
    private const int SmallestPooled = 1 << 16;

    private byte[] _bytes = new byte[128];

    internal ByteWriter()
    {
    }

    /// <summary>Lowering it takes back what was written since.</summary>
    internal int Length { get; set; }

    internal ReadOnlySpan<byte> Written => _bytes.AsSpan(0, Length);

    /// <summary>The type of the values of the unknown member that is being written.</summary>
    internal ValueSchema? UnknownType { get; set; }

    internal static InvalidOperationException TooLarge() => new($"A state or its changes cannot take more than {Text.Of(Limits.Bytes)} bytes. Split the document.");

    /// <summary>Twice the length of the text in UTF-8 or, for one with a lone surrogate, one more than twice its length in UTF-16.</summary>
    internal static ulong SizeOf(ReadOnlySpan<char> text) =>
        Ascii.IsValid(text) ? (ulong)text.Length << 1
        : HasLoneSurrogate(text) ? ((ulong)text.Length << 1) | 1
        : (ulong)Encoding.UTF8.GetByteCount(text) << 1;

    internal void Byte(byte value) => Take(1)[0] = value;

    internal void Flag(bool value) => Byte(value ? (byte)1 : (byte)0);

    internal void Count(int count) => Unsigned((ulong)count);

    internal void Unsigned(ulong value)
    {
        Ensure(LongestNumber);
        var (bytes, at) = (_bytes, Length);
        for (; value >= 0x80; value >>= 7)
        {
            bytes[at++] = (byte)(value | 0x80);
        }

        bytes[at] = (byte)value;
        Length = at + 1;
    }

    internal void Signed(long value) => Unsigned(Zigzag(value));

    internal void Big(BigInteger value)
    {
        if (value.GetBitLength() <= SmallBits)
        {
            Unsigned(Zigzag((long)value) << 1);
            return;
        }

        var size = value.GetByteCount();
        Unsigned(((ulong)size << 1) | 1);
        value.TryWriteBytes(Take(size), out _);
    }

    internal void Id(Guid id) => id.TryWriteBytes(Take(16), bigEndian: true, out _);

    internal void Raw(ReadOnlySpan<byte> bytes) => bytes.CopyTo(Take(bytes.Length));

    internal void String(string? text)
    {
        if (text is null)
        {
            Byte(0);
            return;
        }

        var size = SizeOf(text);
        Unsigned(size + 1);
        Characters(text, size);
    }

    internal void Characters(ReadOnlySpan<char> text, ulong size)
    {
        if ((size & 1) == 0)
        {
            Encoding.UTF8.GetBytes(text, Take((int)(size >> 1)));
            return;
        }

        foreach (var unit in text)
        {
            BinaryPrimitives.WriteUInt16LittleEndian(Take(sizeof(char)), unit);
        }
    }

    /// <summary>Leaves room for a number that <see cref="Fill"/> gives later.</summary>
    internal int Reserve()
    {
        Byte(0);
        return Length - 1;
    }

    internal void Fill(int at, int number)
    {
        var end = Length;
        var extra = BitOperations.Log2((uint)number) / 7;
        if (extra == 0)
        {
            _bytes[at] = (byte)number;
            return;
        }

        Ensure(extra + LongestNumber);
        _bytes.AsSpan((at + 1)..end).CopyTo(_bytes.AsSpan(at + 1 + extra));
        Length = at;
        Count(number);
        Length = end + extra;
    }

    internal Span<byte> Take(int size)
    {
        Ensure(size);
        Length += size;
        return _bytes.AsSpan(Length - size, size);
    }

    /// <summary>Empties the writer, and lets others use its buffer. Nothing may still read <see cref="Written"/>.</summary>
    internal void Release()
    {
        if (_bytes.Length >= SmallestPooled)
        {
            ArrayPool<byte>.Shared.Return(_bytes, clearArray: true);
        }

        (_bytes, Length) = ([], 0);
    }

    private static ulong Zigzag(long value) => (ulong)((value << 1) ^ (value >> 63));

    private static bool HasLoneSurrogate(ReadOnlySpan<char> text)
    {
        for (int at; (at = text.IndexOfAnyInRange('\uD800', '\uDFFF')) >= 0; text = text[(at + 2)..])
        {
            if (at + 1 == text.Length || !char.IsSurrogatePair(text[at], text[at + 1]))
            {
                return true;
            }
        }

        return false;
    }

    private void Ensure(int size)
    {
        if (size > _bytes.Length - Length)
        {
            Grow((long)Length + size);
        }
    }

    private void Grow(long size)
    {
        var (capacity, length) = (size <= Limits.Bytes ? (int)Math.Clamp(2L * _bytes.Length, size, Limits.Bytes) : throw TooLarge(), Length);
        var larger = capacity >= SmallestPooled ? ArrayPool<byte>.Shared.Rent(capacity) : GC.AllocateUninitializedArray<byte>(capacity);
        Written.CopyTo(larger);
        Release();
        (_bytes, Length) = (larger, length);
    }
}
