namespace Joinery.Runtime;

/// <summary>Lock uses as bytes. Names and values are counted text, so no character in them means anything.</summary>
internal static class LockBytes
{
    private const int MostUses = 1 << 22;

    public static void Locks(this ByteWriter output, IReadOnlyList<LockUse> locks)
    {
        output.Count(locks.Count);
        foreach (var use in locks)
        {
            output.Count((int)use.Key.Scope);
            output.String(use.Key.Name);
            output.String(use.Key.Per);
            output.Count((int)use.Kind);
            output.String(use.Mode);
            output.Big(use.From);
            output.Big(use.To);
        }
    }

    public static List<LockUse> Locks(this ByteReader input)
    {
        List<LockUse> locks = [];
        for (var count = input.Count(MostUses, "number of locks"); locks.Count < count;)
        {
            var key = new LockKey(input.Known<LockScope>(code => (LockScope)code, "the scope of lock"), input.String() ?? throw MergeRefusedException.Damaged("a lock has no name"), input.String());
            locks.Add(new(key, input.Known<LockKind>(code => (LockKind)code, "the kind of lock"), input.String(), input.Big(), input.Big()));
        }

        return locks;
    }

    private static TEnum Known<TEnum>(this ByteReader input, Func<int, TEnum> convert, string what)
        where TEnum : struct, Enum
    {
        var code = input.Unsigned(int.MaxValue);
        return convert((int)code) is var value && Enum.IsDefined(value) ? value : throw MergeRefusedException.Newer(what, code);
    }
}
