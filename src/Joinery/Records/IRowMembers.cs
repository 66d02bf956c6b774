using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>The replicated state of a row's members, as generated code defines it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IRowMembers<TSelf, TRow, TKey> : IMembers<TSelf, TRow>
    where TSelf : struct, IRowMembers<TSelf, TRow, TKey>
{
    /// <summary>The row's primary key.</summary>
    static abstract TKey KeyOf(TRow row);

    /// <summary>The order of keys, which is the same on every replica.</summary>
    static abstract int CompareKeys(TKey a, TKey b);

    /// <summary>The key as it appears in the name of a lock.</summary>
    static abstract string CanonicalKey(TKey key);

    /// <summary>Orders equal keys that are not the same, such as 1.0m and 1.00m.</summary>
    static abstract int CompareKeyForms(TKey a, TKey b);

    /// <summary>The key that a state holds.</summary>
    static abstract TKey StoredKey(TSelf state);

    /// <summary>A state with another key, which must be valid.</summary>
    static abstract TSelf WithKey(TSelf state, TKey key);

    /// <summary>Writes a key that comes after <paramref name="previous"/>.</summary>
    static abstract void EncodeKey(TKey previous, TKey key, ByteWriter output);

    /// <summary>Reads what <see cref="EncodeKey"/> wrote.</summary>
    static abstract TKey DecodeKey(TKey previous, ByteReader input);
}
