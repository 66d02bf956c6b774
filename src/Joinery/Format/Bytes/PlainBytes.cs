using System.Numerics;

namespace Joinery.Runtime;

/// <summary>The bytes of the types of <see cref="PlainRules{T}"/>. The compiler keeps only the branch of each type.</summary>
internal static class PlainBytes<T>
{
    public static ValueKind Kind { get; } = default(T) switch
    {
        bool => ValueKind.Boolean,
        char => ValueKind.Char,
        sbyte => ValueKind.SByte,
        byte => ValueKind.Byte,
        short => ValueKind.Int16,
        ushort => ValueKind.UInt16,
        int => ValueKind.Int32,
        uint => ValueKind.UInt32,
        long => ValueKind.Int64,
        ulong => ValueKind.UInt64,
        Int128 => ValueKind.Int128,
        UInt128 => ValueKind.UInt128,
        BigInteger => ValueKind.BigInteger,
        Guid => ValueKind.Guid,
        DateOnly => ValueKind.DateOnly,
        TimeOnly => ValueKind.TimeOnly,
        TimeSpan => ValueKind.TimeSpan,
        _ => throw new NotSupportedException($"{typeof(T).Name} has no bytes."),
    };

    public static void Encode(T value, ByteWriter output)
    {
        switch (value)
        {
            case int number: output.Signed(number); break;
            case long number: output.Signed(number); break;
            case bool flag: output.Flag(flag); break;
            case Guid id: output.Id(id); break;
            case char unit: output.Unsigned(unit); break;
            case sbyte number: output.Signed(number); break;
            case byte number: output.Byte(number); break;
            case short number: output.Signed(number); break;
            case ushort number: output.Unsigned(number); break;
            case uint number: output.Unsigned(number); break;
            case ulong number: output.Unsigned(number); break;
            case Int128 number: output.Big(number); break;
            case UInt128 number: output.Big(number); break;
            case BigInteger number: output.Big(number); break;
            case DateOnly date: output.Count(date.DayNumber); break;
            case TimeOnly time: output.Unsigned((ulong)time.Ticks); break;
            case TimeSpan span: output.Signed(span.Ticks); break;
        }
    }

    public static T Decode(ByteReader input) =>
        typeof(T) == typeof(int) ? (T)(object)(int)input.Signed(int.MinValue, int.MaxValue)
        : typeof(T) == typeof(long) ? (T)(object)input.Signed()
        : typeof(T) == typeof(bool) ? (T)(object)input.Flag()
        : typeof(T) == typeof(Guid) ? (T)(object)input.Id()
        : typeof(T) == typeof(char) ? (T)(object)(char)input.Unsigned(char.MaxValue)
        : typeof(T) == typeof(sbyte) ? (T)(object)(sbyte)input.Signed(sbyte.MinValue, sbyte.MaxValue)
        : typeof(T) == typeof(byte) ? (T)(object)input.Byte()
        : typeof(T) == typeof(short) ? (T)(object)(short)input.Signed(short.MinValue, short.MaxValue)
        : typeof(T) == typeof(ushort) ? (T)(object)(ushort)input.Unsigned(ushort.MaxValue)
        : typeof(T) == typeof(uint) ? (T)(object)(uint)input.Unsigned(uint.MaxValue)
        : typeof(T) == typeof(ulong) ? (T)(object)input.Unsigned()
        : typeof(T) == typeof(Int128) ? (T)(object)(Int128)input.Big(Int128.MinValue, Int128.MaxValue)
        : typeof(T) == typeof(UInt128) ? (T)(object)(UInt128)input.Big(0, UInt128.MaxValue)
        : typeof(T) == typeof(BigInteger) ? (T)(object)input.Big()
        : typeof(T) == typeof(DateOnly) ? (T)(object)DateOnly.FromDayNumber((int)input.Unsigned((ulong)DateOnly.MaxValue.DayNumber))
        : typeof(T) == typeof(TimeOnly) ? (T)(object)new TimeOnly((long)input.Unsigned((ulong)TimeOnly.MaxValue.Ticks))
        : (T)(object)new TimeSpan(input.Signed());
}
