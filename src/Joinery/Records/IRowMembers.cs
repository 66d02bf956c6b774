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
}
