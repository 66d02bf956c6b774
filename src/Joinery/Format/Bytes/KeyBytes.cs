using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>Writes and reads keys that come in order. A string leaves out the start that it shares with the one before.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public static class KeyBytes<T, TRules>
    where TRules : IValueRules<T>
{
    // Two small numbers share a byte. This one says that the rest follows.
    private const int Escape = 15;

    /// <summary>Writes a key. Before the first, <paramref name="previous"/> is the default.</summary>
    public static void Encode(T previous, T key, ByteWriter output)
    {
        if (typeof(T) == typeof(string))
        {
            EncodeText((string?)(object?)previous, (string?)(object?)key, output);
        }
        else if (typeof(T) == typeof(UnknownValue) && output.UnknownType!.Kind == ValueKind.String)
        {
            EncodeText(UnknownValue.TextOf(previous), UnknownValue.TextOf(key), output);
        }
        else
        {
            TRules.Encode(key, output);
        }
    }

    /// <summary>Reads a key.</summary>
    public static T Decode(T previous, ByteReader input) =>
        typeof(T) == typeof(string) ? (T)(object?)DecodeText((string?)(object?)previous, input)!
        : typeof(T) == typeof(UnknownValue) && input.UnknownType!.Kind == ValueKind.String ? (T)(object?)UnknownValue.OfText(DecodeText(UnknownValue.TextOf(previous), input))!
        : TRules.Decode(input);

    private static void EncodeText(ReadOnlySpan<char> previous, string? key, ByteWriter output)
    {
        var shared = Math.Min(previous.CommonPrefixLength(key), Limits.SharedKeyLength);
        var rest = key.AsSpan(shared);
        ulong dropped = (ulong)(previous.Length - shared), size = key is null ? 0 : ByteWriter.SizeOf(rest) + 1;
        output.Byte((byte)((Math.Min(dropped, Escape) << 4) | Math.Min(size, Escape)));
        foreach (var number in (ReadOnlySpan<ulong>)[dropped, size])
        {
            if (number >= Escape)
            {
                output.Unsigned(number - Escape);
            }
        }

        if (key is not null)
        {
            output.Characters(rest, size - 1);
        }
    }

    private static string? DecodeText(ReadOnlySpan<char> previous, ByteReader input)
    {
        var head = input.Byte();
        long shared = previous.Length - Whole(head >> 4), size = Whole(head & Escape);
        ByteReader.Require(shared is >= 0 and <= Limits.SharedKeyLength, "a key repeats more of the one before than it may");
        return size == 0 ? null : input.Characters(previous[..(int)shared], (ulong)size - 1);

        long Whole(int start) => start < Escape ? start : Escape + (long)input.Unsigned(uint.MaxValue);
    }
}
