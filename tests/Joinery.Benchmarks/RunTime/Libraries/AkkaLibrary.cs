using Akka.Actor;
using Akka.Cluster;
using Akka.Configuration;
using Akka.DistributedData;
using Akka.DistributedData.Serialization;
using Joinery.Benchmarks.RunTime.Workload;
using Map = Akka.DistributedData.ORDictionary<string, Joinery.Benchmarks.RunTime.Libraries.AkkaAlbum>;

namespace Joinery.Benchmarks.RunTime.Libraries;

/// <summary>Its <c>ORDictionary</c>, called as its replicator calls it. The actor system only supplies serializers: it is local, and opens no port.</summary>
internal sealed class AkkaLibrary : Library, IDisposable
{
    public static readonly UniqueAddress[] Nodes =
        [.. Enumerable.Range(0, 2 * Script.Writers).Select(number => new UniqueAddress(new("akka.tcp", "catalog", "127.0.0.1", 2552 + number), number))];

    private readonly ActorSystem system;
    private readonly ReplicatedDataSerializer serializer;
    private readonly string stateManifest;
    private string deltaManifest;

    public AkkaLibrary()
        : base("Akka.DistributedData")
    {
        var settings = ConfigurationFactory.ParseString($$"""
            akka.loglevel = WARNING
            akka.actor {
                provider = local
                serializers.album = "{{typeof(AkkaAlbumSerializer).AssemblyQualifiedName}}"
                serialization-bindings { "{{typeof(AkkaAlbum).FullName}}, {{typeof(AkkaAlbum).Assembly.GetName().Name}}" = album }
            }
            """).WithFallback(DistributedData.DefaultConfig());
        system = ActorSystem.Create("catalog", settings);
        serializer = new((ExtendedActorSystem)system);
        stateManifest = serializer.Manifest(Map.Empty);
        LargestDelta = settings.GetInt("akka.cluster.distributed-data.delta-crdt.max-delta-size");
    }

    public override bool ScansOnDelta => true;

    public override int LargestDelta { get; }

    public override ICopy Empty() => new Copy(this, Map.Empty, Nodes[0]);

    public override ICopy Decode(byte[] state) => new Copy(this, Parse(state), Nodes[^1]);

    public void Dispose() => system.Dispose();

    private Map Parse(byte[] state) => (Map)serializer.FromBinary(state, stateManifest);

    private sealed class Copy(AkkaLibrary library, Map map, UniqueAddress node) : ICopy
    {
        private List<IReplicatedData> operations = [];

        public IEnumerable<Row> Rows => map.Select(pair => Read(pair.Key, pair.Value));

        private Map Map => map;

        public Row? Find(string key) => map.TryGetValue(key, out var album) ? Read(key, album) : null;

        public void Insert(Row row) =>
            map = map.SetItem(node, row.Id, new(new(node, row.Title), new(node, row.Year), new(node, row.Price), PNCounter.Empty)).ResetDelta();

        public void Commit(Edit edit)
        {
            var changed = edit.Kind == EditKind.Delete ? map.Remove(node, edit.Key) : map.AddOrUpdate(node, edit.Key, null, album => edit.Kind switch
            {
                EditKind.Year => album with { Year = album.Year.WithValue(node, edit.Year) },
                EditKind.Price => album with { Price = album.Price.WithValue(node, edit.Price) },
                _ => album with { Likes = album.Likes.Increment(node, 1).ResetDelta() },
            });
            operations.Add(changed.Delta);
            map = changed.ResetDelta();
        }

        public ICopy Fork(int writer) => new Copy(library, map, Nodes[writer]);

        public void Merge(ICopy other) => map = map.Merge(((Copy)other).Map);

        public byte[] Encode() => library.serializer.ToBinary(map);

        public void MergeBytes(byte[] state) => map = map.Merge(library.Parse(state));

        public Func<byte[]> CloseDelta()
        {
            var closed = operations;
            operations = [];
            return () =>
            {
                var group = closed.Aggregate((earlier, later) => earlier.Merge(later));
                library.deltaManifest = library.serializer.Manifest(group);
                return library.serializer.ToBinary(group);
            };
        }

        public void ApplyDelta(byte[] delta) => map = map.MergeDelta((Map.IDeltaOperation)library.serializer.FromBinary(delta, library.deltaManifest));

        private static Row Read(string key, AkkaAlbum album) => new(key, album.Title.Value, album.Year.Value, album.Price.Value, (long)album.Likes.Value);
    }
}
