using System.Numerics;

namespace Joinery.Runtime;

/// <summary>Rules for values of unknown types. The reader or writer tells which type a member has.</summary>
internal readonly struct UnknownRules : ILatticeRules<UnknownValue?>
{
    public static bool Same(UnknownValue? a, UnknownValue? b) => Compare(a, b) == 0 && CompareForm(a, b) == 0;

    public static int Compare(UnknownValue? a, UnknownValue? b) => a is null || b is null ? (b is null).CompareTo(a is null) : a.Compare(b);

    public static int CompareForm(UnknownValue? a, UnknownValue? b) => a is null || b is null ? 0 : a.CompareForm(b);

    public static string Canonical(UnknownValue? value) => value?.Canonical() ?? CanonicalText.Null;

    public static void Validate(UnknownValue? value, string member)
    {
    }

    /// <summary>A lattice's state is its writes. Their join is only for showing, which an unknown member never is.</summary>
    public static UnknownValue? Merge(UnknownValue? mine, UnknownValue? theirs) => mine;

    public static void Check(UnknownValue? value)
    {
    }

    public static void Encode(UnknownValue? value, ByteWriter output) => Encode(value, output.UnknownType!, output);

    public static UnknownValue? Decode(ByteReader input) => Decode(input.UnknownType!, input);

    public static void Encode(UnknownValue? value, ValueSchema type, ByteWriter output)
    {
        if (type.Kind == ValueKind.Nullable || value is null)
        {
            // A null string is a zero too.
            output.Flag(value is not null);
        }

        if (value is not null && type.Kind is ValueKind.Nullable or ValueKind.Enum)
        {
            Encode(value, type.Element, output);
        }
        else
        {
            value?.Encode(type, output);
        }
    }

    private static UnknownValue? Decode(ValueSchema type, ByteReader input) => type.Kind switch
    {
        ValueKind.Boolean => Plain<bool>(input),
        ValueKind.Char => Plain<char>(input),
        ValueKind.SByte => Plain<sbyte>(input),
        ValueKind.Byte => Plain<byte>(input),
        ValueKind.Int16 => Plain<short>(input),
        ValueKind.UInt16 => Plain<ushort>(input),
        ValueKind.Int32 => Plain<int>(input),
        ValueKind.UInt32 => Plain<uint>(input),
        ValueKind.Int64 => Plain<long>(input),
        ValueKind.UInt64 => Plain<ulong>(input),
        ValueKind.Int128 => Plain<Int128>(input),
        ValueKind.UInt128 => Plain<UInt128>(input),
        ValueKind.BigInteger => Plain<BigInteger>(input),
        ValueKind.Guid => Plain<Guid>(input),
        ValueKind.DateOnly => Plain<DateOnly>(input),
        ValueKind.TimeOnly => Plain<TimeOnly>(input),
        ValueKind.TimeSpan => Plain<TimeSpan>(input),
        ValueKind.Half => Scalar<Half, FloatRules<Half>>(input),
        ValueKind.Single => Scalar<float, FloatRules<float>>(input),
        ValueKind.Double => Scalar<double, FloatRules<double>>(input),
        ValueKind.Decimal => Scalar<decimal, DecimalRules>(input),
        ValueKind.DateTime => Scalar<DateTime, DateTimeRules>(input),
        ValueKind.DateTimeOffset => Scalar<DateTimeOffset, DateTimeOffsetRules>(input),
        ValueKind.String => UnknownValue.OfText(input.String()),
        ValueKind.KeyString => UnknownValue.OfText(StringRules.DecodeKey(input)),
        ValueKind.Enum => Decode(type.Element, input),
        ValueKind.Nullable => input.Flag() ? Decode(type.Element, input) : null,
        ValueKind.Tuple => new UnknownValue.Tuple(Parts(type, input)),
        ValueKind.Record => new UnknownValue.Composite(Parts(type, input)),
        _ => new UnknownValue.Composite(Items(type, input)),
    };

    private static UnknownValue.Scalar<T, PlainRules<T>> Plain<T>(ByteReader input)
        where T : IComparable<T>, IEquatable<T> => Scalar<T, PlainRules<T>>(input);

    private static UnknownValue.Scalar<T, TRules> Scalar<T, TRules>(ByteReader input)
        where TRules : IValueRules<T> => new(TRules.Decode(input));

    private static UnknownValue?[] Parts(ValueSchema type, ByteReader input)
    {
        if (type.Parts.Length == 0)
        {
            NoParts.Decode(input);
        }

        return Array.ConvertAll(type.Parts, part => Decode(part.Type, input));
    }

    private static UnknownValue?[] Items(ValueSchema type, ByteReader input)
    {
        List<UnknownValue?> items = [];
        for (var count = input.Count(); items.Count < count;)
        {
            items.Add(Decode(type.Element, input));
            ByteReader.Require(type.Kind != ValueKind.Dictionary || KeyOf(items[^1]) is not null, "a dictionary has the key null");
            var isOrdered = items.Count == 1 || type.Kind is ValueKind.Array or ValueKind.List || Compare(KeyOf(items[^2]), KeyOf(items[^1])) < 0;
            ByteReader.Require(isOrdered, "the items of a set or dictionary are out of order");
        }

        return [.. items];

        UnknownValue? KeyOf(UnknownValue? item) => type.Kind == ValueKind.Dictionary ? ((UnknownValue.Composite)item!).Items[0] : item;
    }
}
