using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>A record with no members still takes a byte, so that the length of a message bounds every count in it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class NoParts
{
    /// <summary>Writes that byte.</summary>
    public static void Encode(ByteWriter output) => output.Byte(0);

    /// <summary>Reads it.</summary>
    public static void Decode(ByteReader input) => input.Unsigned(0);
}
