using System.Runtime.CompilerServices;

namespace Joinery.Runtime;

/// <summary>An enum has the bytes of the number behind it.</summary>
internal sealed record EnumBytes<T>(ValueSchema Schema, Action<T, ByteWriter> Encode, Func<ByteReader, T> Decode)
    where T : struct, Enum
{
    public static EnumBytes<T> Choose() => Type.GetTypeCode(typeof(T)) switch
    {
        TypeCode.SByte => As<sbyte>(),
        TypeCode.Byte => As<byte>(),
        TypeCode.Int16 => As<short>(),
        TypeCode.UInt16 => As<ushort>(),
        TypeCode.Int32 => As<int>(),
        TypeCode.UInt32 => As<uint>(),
        TypeCode.Int64 => As<long>(),
        _ => As<ulong>(),
    };

    private static EnumBytes<T> As<TNumber>() => new(
        new(PlainBytes<TNumber>.Kind),
        static (value, output) => PlainBytes<TNumber>.Encode(Unsafe.BitCast<T, TNumber>(value), output),
        static input => Unsafe.BitCast<TNumber, T>(PlainBytes<TNumber>.Decode(input)));
}
