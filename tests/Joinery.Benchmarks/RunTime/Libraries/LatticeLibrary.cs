using Joinery.Benchmarks.RunTime.Workload;
using Orleans.Lattice;
using Delta = Orleans.Lattice.OrMapDelta<string, Joinery.Benchmarks.RunTime.Libraries.LatticeAlbum>;
using Map = Orleans.Lattice.OrMap<string, Joinery.Benchmarks.RunTime.Libraries.LatticeAlbum>;

namespace Joinery.Benchmarks.RunTime.Libraries;

/// <summary>Its mutable map, with no silo around it, in the JSON that the library itself stores and sends for a map.</summary>
internal sealed class LatticeLibrary() : Library("Orleans.Lattice")
{
    public override ICopy Empty() => new Copy(new(), "r0");

    public override ICopy Decode(byte[] state) => new Copy(JsonLatticeSerializer<Map>.Default.Deserialize(state), "reader");

    private sealed class Copy(Map map, string id) : ICopy
    {
        private List<string> edited = [];

        // Keys() would sort them first.
        public IEnumerable<Row> Rows => map.Adds.Keys.Select(Find).Where(row => row.HasValue).Select(row => row.Value);

        private Map Map => map;

        public Row? Find(string key) => map.Get(key) is { } album ? new(key, album.Title.Value, album.Year.Value, album.Price.Value, album.Likes.Value) : null;

        public void Insert(Row row)
        {
            var now = HybridLogicalClock.Tick(default);
            map.Set(row.Id, id, new() { Title = new(row.Title, now), Year = new(row.Year, now), Price = new(row.Price, now) });
        }

        public void Commit(Edit edit)
        {
            if (edit.Kind == EditKind.Delete)
            {
                map.Remove(edit.Key);
                return;
            }

            var album = map.Get(edit.Key);
            switch (edit.Kind)
            {
                case EditKind.Year:
                    album.Year = album.Year.Set(edit.Year);
                    break;
                case EditKind.Price:
                    album.Price = album.Price.Set(edit.Price);
                    break;
                default:
                    album.Likes.Increment(id, 1);
                    break;
            }

            map.Set(edit.Key, id, album);
            edited.Add(edit.Key);
        }

        public ICopy Fork(int writer) => new Copy(map.Clone(), $"r{writer}");

        public void Merge(ICopy other) => map.MergeFrom(((Copy)other).Map);

        public byte[] Encode() => JsonLatticeSerializer<Map>.Default.Serialize(map);

        public void MergeBytes(byte[] state) => map.MergeFrom(JsonLatticeSerializer<Map>.Default.Deserialize(state));

        public Func<byte[]> CloseDelta()
        {
            var keys = edited;
            edited = [];
            return () => JsonLatticeSerializer<Delta>.Default.Serialize(new() { Adds = keys.ConvertAll(LatestWrite), Tombstones = [] });
        }

        public void ApplyDelta(byte[] delta) => map.MergeDelta(JsonLatticeSerializer<Delta>.Default.Deserialize(delta));

        private OrMapDeltaEntry<string, LatticeAlbum> LatestWrite(string key)
        {
            var entry = map.Adds[key][^1];
            return new() { Key = key, ReplicaId = entry.ReplicaId, Counter = entry.Counter, Value = entry.Value };
        }
    }
}
