namespace Joinery.Runtime;

/// <summary>The kinds of value. Their numbers are part of the format.</summary>
internal enum ValueKind : byte
{
    Boolean = 1,
    Char = 2,
    SByte = 3,
    Byte = 4,
    Int16 = 5,
    UInt16 = 6,
    Int32 = 7,
    UInt32 = 8,
    Int64 = 9,
    UInt64 = 10,
    Int128 = 11,
    UInt128 = 12,
    BigInteger = 13,
    Half = 14,
    Single = 15,
    Double = 16,
    Decimal = 17,
    String = 18,

    /// <summary>A string in a key, which is never null.</summary>
    KeyString = 19,
    Guid = 20,
    DateOnly = 21,
    TimeOnly = 22,
    TimeSpan = 23,
    DateTime = 24,
    DateTimeOffset = 25,

    // These have one part.
    Enum = 32,
    Nullable = 33,
    Array = 34,
    List = 35,
    Set = 36,

    /// <summary>Its part is the tuple of a key and a value.</summary>
    Dictionary = 37,

    // These have any number of named parts.
    Tuple = 48,
    Record = 49,
}
