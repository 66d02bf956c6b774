namespace Joinery.Runtime;

/// <summary>A table's entries by key, and how many are shown.</summary>
internal readonly record struct TableEntries<TKey, TRow, TMembers>(SortedMap<TKey, StoredRow<TRow>> Map, int Shown)
    where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
{
    public static TableEntries<TKey, TRow, TMembers> Empty { get; } = new(new(new KeyOrder()), 0);

    public RowEntry<TRow, TMembers>? Find(TKey key) => (RowEntry<TRow, TMembers>?)Map.Find(key);

    /// <summary>Puts <paramref name="entry"/> in the place of <paramref name="old"/>. Null stands for no entry.</summary>
    public TableEntries<TKey, TRow, TMembers> Replace(TKey key, StoredRow<TRow>? old, StoredRow<TRow>? entry) => old == entry
        ? this
        : new(entry is null ? Map.Remove(key) : Map.Set(key, entry), Shown + Weight(entry) - Weight(old));

    private static int Weight(StoredRow<TRow>? entry) => entry is { IsShown: true } ? 1 : 0;

    private sealed class KeyOrder : IComparer<TKey>
    {
        public int Compare(TKey? x, TKey? y) => TMembers.CompareKeys(x!, y!);
    }
}
