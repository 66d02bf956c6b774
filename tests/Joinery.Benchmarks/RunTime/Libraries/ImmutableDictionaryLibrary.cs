using System.Collections.Immutable;
using System.Text.Json;
using Joinery.Benchmarks.RunTime.Workload;

namespace Joinery.Benchmarks.RunTime.Libraries;

/// <summary>No CRDT: it merges as <see cref="DictionaryLibrary"/> does.</summary>
internal sealed class ImmutableDictionaryLibrary() : Library("ImmutableDictionary")
{
    public override bool IsCrdt => false;

    public override ICopy Empty() => new Copy([]);

    public override ICopy Decode(byte[] state) => new Copy(JsonSerializer.Deserialize(state, PlainJson.Default.Immutable));

    private sealed class Copy(ImmutableDictionary<string, PlainAlbum> albums) : ICopy
    {
        private HashSet<string> edited = [];

        public IEnumerable<Row> Rows => albums.Select(pair => pair.Value.Read(pair.Key));

        private ImmutableDictionary<string, PlainAlbum> Albums => albums;

        public Row? Find(string key) => albums.TryGetValue(key, out var album) ? album.Read(key) : null;

        public void Insert(Row row) => albums = albums.Add(row.Id, PlainAlbum.Of(row));

        public void Commit(Edit edit)
        {
            albums = albums.SetItem(edit.Key, albums[edit.Key].After(edit));
            edited.Add(edit.Key);
        }

        public ICopy Fork(int writer) => new Copy(albums);

        public void Merge(ICopy other) => Take(((Copy)other).Albums);

        public byte[] Encode() => JsonSerializer.SerializeToUtf8Bytes(albums, PlainJson.Default.Immutable);

        public void MergeBytes(byte[] state) => Take(JsonSerializer.Deserialize(state, PlainJson.Default.Mutable));

        public Func<byte[]> CloseDelta()
        {
            var keys = edited;
            edited = [];
            return () => JsonSerializer.SerializeToUtf8Bytes(keys.ToDictionary(key => key, key => albums[key]), PlainJson.Default.Mutable);
        }

        public void ApplyDelta(byte[] delta) => MergeBytes(delta);

        private void Take(IEnumerable<KeyValuePair<string, PlainAlbum>> others) =>
            albums = albums.SetItems(others.Where(other => !(albums.TryGetValue(other.Key, out var album) && album == other.Value) && !edited.Contains(other.Key)));
    }
}
