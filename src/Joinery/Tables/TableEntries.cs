namespace Joinery.Runtime;

/// <summary>A table's entries by key, and how many are shown.</summary>
internal readonly record struct TableEntries<TKey, TRow, TMembers>(SortedMap<TKey, StoredRow<TRow>> Map, int Shown)
    where TMembers : struct, IRowMembers<TMembers, TRow, TKey>
{
    public static TableEntries<TKey, TRow, TMembers> Empty { get; } = new(new(new KeyOrder()), 0);

    public RowEntry<TRow, TMembers>? Find(TKey key) => (RowEntry<TRow, TMembers>?)Map.Find(key);

    /// <summary>Puts <paramref name="entry"/> in the place of <paramref name="old"/>. Null stands for no entry.</summary>
    public TableEntries<TKey, TRow, TMembers> Replace(TKey key, StoredRow<TRow>? old, StoredRow<TRow>? entry, Commit? commit) =>
        old == entry ? this : entry is null ? new(Map.Remove(key), Shown - Weight(old)) : Put(Map.Locate(key, out _), key, old, entry, commit);

    public TableEntries<TKey, TRow, TMembers> Put(TreePlace place, TKey key, StoredRow<TRow>? old, StoredRow<TRow> entry, Commit? commit) =>
        new(Map.Put(place, key, entry, commit), Shown + Weight(entry) - Weight(old));

    private static int Weight(StoredRow<TRow>? entry) => entry is { IsShown: true } ? 1 : 0;

    /// <summary>Collects entries in key order, and puts them all in at once.</summary>
    public sealed class Batch(TableEntries<TKey, TRow, TMembers> entries)
    {
        private readonly MapEdits<TKey, StoredRow<TRow>> _edits = new(entries.Map);
        private int _shown = entries.Shown;

        public void Put(TreePlace place, TKey key, StoredRow<TRow>? old, StoredRow<TRow> entry)
        {
            if (entry != old)
            {
                _edits.Put(place, key, entry);
                _shown += Weight(entry) - Weight(old);
            }
        }

        public TableEntries<TKey, TRow, TMembers> ToEntries(Commit? commit = null) => new(_edits.ToMap(commit), _shown);
    }

    private sealed class KeyOrder : IComparer<TKey>
    {
        public int Compare(TKey? x, TKey? y) => TMembers.CompareKeys(x!, y!);
    }
}
