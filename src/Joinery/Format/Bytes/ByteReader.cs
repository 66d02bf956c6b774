using System.Buffers.Binary;
using System.ComponentModel;
using System.Numerics;
using System.Text;
using System.Text.Unicode;

namespace Joinery.Runtime;

/// <summary>Reads what <see cref="ByteWriter"/> wrote, and trusts none of it. Generated code only passes it on.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public class ByteReader
{
    private const int ShortText = 256;

    private readonly byte[] _bytes;
    private readonly int _end;
    private int _at;

    internal ByteReader(ArraySegment<byte> bytes) => (_bytes, _at, _end) = (bytes.Array!, bytes.Offset, bytes.Offset + bytes.Count);

    /// <summary>The type of the values of the unknown member that is being read.</summary>
    internal ValueSchema? UnknownType { get; set; }

    internal static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw MergeRefusedException.Damaged(fault);
        }
    }

    internal void End() => Require(_at == _end, "they go on after their end");

    internal byte Byte() => _at < _end ? _bytes[_at++] : throw CutShort();

    internal bool Flag() => Unsigned(1) == 1;

    /// <summary>A number of items that each take at least a byte, so the bytes that are left bound it.</summary>
    internal int Count() => Fitting(Unsigned());

    internal int Count(int limit, string what) => Fitting((ulong)Limits.Require(Unsigned(), limit, what));

    internal ulong Unsigned()
    {
        ulong value = Byte();
        return value < 0x80 ? value : Continue(value & 0x7F);
    }

    internal ulong Unsigned(ulong most) => Unsigned() is var value && value <= most ? value : throw OutOfRange();

    internal long Signed() => Unzigzag(Unsigned());

    internal long Signed(long least, long most) => Signed() is var value && value >= least && value <= most ? value : throw OutOfRange();

    internal BigInteger Big(int mostBytes = Limits.Bytes)
    {
        var head = Unsigned();
        return (head & 1) == 0 ? Unzigzag(head >> 1) : head >> 1 <= (ulong)mostBytes ? new BigInteger(Take(Fitting(head >> 1))) : throw OutOfRange();
    }

    internal BigInteger Big(BigInteger least, BigInteger most) => Big(mostBytes: 32) is var value && value >= least && value <= most ? value : throw OutOfRange();

    internal Guid Id() => new(Take(16), bigEndian: true);

    internal string? String() => Unsigned() is var head and not 0 ? Characters([], head - 1) : null;

    internal string Name()
    {
        var head = Unsigned();
        Require(head != 0, "a name is null");
        Limits.Require((head - 1) >> 1, Limits.NameLength, "length of a name");
        return Characters([], head - 1);
    }

    /// <summary>Reads text of this <see cref="ByteWriter.SizeOf">size</see>, and puts <paramref name="start"/> before it.</summary>
    internal string Characters(ReadOnlySpan<char> start, ulong size)
    {
        var length = Fitting(size >> 1);
        if ((size & 1) == 1)
        {
            var units = Take(Fitting((ulong)length * sizeof(char)));
            var text = new char[length];
            for (var i = 0; i < length; i++)
            {
                text[i] = (char)BinaryPrimitives.ReadUInt16LittleEndian(units[(i * sizeof(char))..]);
            }

            return string.Concat(start, text);
        }

        var bytes = Take(length);
        Require(Utf8.IsValid(bytes), "a string is not UTF-8");
        if (start.IsEmpty)
        {
            return Encoding.UTF8.GetString(bytes);
        }

        var rest = length <= ShortText ? stackalloc char[length] : new char[length];
        return string.Concat(start, rest[..Encoding.UTF8.GetChars(bytes, rest)]);
    }

    internal ReadOnlySpan<byte> Take(int size)
    {
        _at += size <= _end - _at ? size : throw CutShort();
        return _bytes.AsSpan(_at - size, size);
    }

    private static long Unzigzag(ulong value) => (long)(value >> 1) ^ -(long)(value & 1);

    private static MergeRefusedException CutShort() => MergeRefusedException.Damaged("they end in the middle of their content");

    private static MergeRefusedException OutOfRange() => MergeRefusedException.Damaged("a number is outside its range");

    private int Fitting(ulong count) => count <= (ulong)(_end - _at) ? (int)count : throw CutShort();

    private ulong Continue(ulong value)
    {
        for (var shift = 7; ; shift += 7)
        {
            ulong next = Byte();
            if (shift == 63 && next > 1)
            {
                throw OutOfRange();
            }

            value |= (next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }
    }
}
