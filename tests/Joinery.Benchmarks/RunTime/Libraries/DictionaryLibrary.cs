using System.Runtime.InteropServices;
using System.Text.Json;
using Joinery.Benchmarks.RunTime.Workload;

namespace Joinery.Benchmarks.RunTime.Libraries;

/// <summary>No CRDT: a merge takes each row that differs, unless it was edited here. A delta is the edited rows.</summary>
internal sealed class DictionaryLibrary() : Library(Title)
{
    public const string Title = "Dictionary";

    public override bool IsCrdt => false;

    public override ICopy Empty() => new Copy([]);

    public override ICopy Decode(byte[] state) => new Copy(Parse(state));

    private static Dictionary<string, PlainAlbum> Parse(byte[] json) => JsonSerializer.Deserialize(json, PlainJson.Default.Mutable);

    private sealed class Copy(Dictionary<string, PlainAlbum> albums) : ICopy
    {
        private HashSet<string> edited = [];

        public IEnumerable<Row> Rows => albums.Select(pair => pair.Value.Read(pair.Key));

        private Dictionary<string, PlainAlbum> Albums => albums;

        public Row? Find(string key) => albums.GetValueOrDefault(key)?.Read(key);

        public void Insert(Row row) => albums.Add(row.Id, PlainAlbum.Of(row));

        public void Commit(Edit edit)
        {
            ref var album = ref CollectionsMarshal.GetValueRefOrNullRef(albums, edit.Key);
            album = album.After(edit);
            edited.Add(edit.Key);
        }

        public ICopy Fork(int writer) => new Copy(new(albums));

        public void Merge(ICopy other) => Take(((Copy)other).Albums);

        public byte[] Encode() => JsonSerializer.SerializeToUtf8Bytes(albums, PlainJson.Default.Mutable);

        public void MergeBytes(byte[] state) => Take(Parse(state));

        public Func<byte[]> CloseDelta()
        {
            var keys = edited;
            edited = [];
            return () => JsonSerializer.SerializeToUtf8Bytes(keys.ToDictionary(key => key, key => albums[key]), PlainJson.Default.Mutable);
        }

        public void ApplyDelta(byte[] delta) => MergeBytes(delta);

        private void Take(Dictionary<string, PlainAlbum> others)
        {
            foreach (var (key, other) in others)
            {
                ref var album = ref CollectionsMarshal.GetValueRefOrAddDefault(albums, key, out _);
                if (album != other && !edited.Contains(key))
                {
                    album = other;
                }
            }
        }
    }
}
