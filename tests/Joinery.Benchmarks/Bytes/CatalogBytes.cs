using System.Text.Json;
using BenchmarkDotNet.Attributes;

namespace Joinery.Benchmarks.Bytes;

[ReplicatedRow]
public partial record Album([PrimaryKey] string Id, [Lww] string Title, [Lww] int Year, [Lww] decimal Price, [Additive] long Likes);

[Replicated]
public partial record Catalog(Table<string, Album> Albums);

/// <summary>A table in which each row was its own commit, as bytes, beside a dictionary as JSON. Two replicas then each edit 1% of it.</summary>
public class CatalogBytes
{
    private Catalog.ReplicaState _shared;
    private Catalog.ReplicaState _mine;
    private Catalog.ReplicaState _theirs;
    private Dictionary<string, Album> _plain;
    private byte[] _state;
    private byte[] _json;

    [Params(100_000)]
    public int Rows { get; set; }

    [GlobalSetup]
    public void Fill()
    {
        var (replica, random) = (new Catalog.Replica(new(Table<string, Album>.Empty)), new Random(1));
        for (var i = 0; i < Rows; i++)
        {
            var album = new Album(Key(i), random.GetString("abcdefghijklmnopqrstuvwxyz", 20), random.Next(1950, 2030), random.Next(100, 10_000) / 100m, 0);
            replica.Update(catalog => new(catalog.Albums.Insert(album)));
        }

        (_shared, _mine, _theirs) = (replica.State, Edited(replica.Fork(), random), Edited(replica.Fork(), random));
        _plain = _theirs.Value.Albums.ToDictionary(album => album.Id);
        (_state, _json) = (Encode(), EncodeJson());
        Console.WriteLine(FormattableString.Invariant(
            $"// {(double)_state.Length / Rows:F1} bytes a row, against {(double)_json.Length / Rows:F1} as JSON; {_theirs.ChangesSince(_shared.Version).Length * 100.0 / Rows:F1} bytes an edit"));
    }

    [Benchmark]
    public byte[] Encode() => _theirs.ToBytes();

    [Benchmark]
    public byte[] EncodeJson() => JsonSerializer.SerializeToUtf8Bytes(_plain);

    [Benchmark]
    public long Decode() => Catalog.ReplicaState.FromBytes(_state).Value.Albums.Sum(album => album.Likes);

    [Benchmark]
    public long DecodeJson() => JsonSerializer.Deserialize<Dictionary<string, Album>>(_json).Values.Sum(album => album.Likes);

    [Benchmark]
    public object ApplyWholeState() => _mine.Apply(_state);

    [Benchmark]
    public object MakeAndApplyChanges() => _mine.Apply(_theirs.ChangesSince(_mine.Version));

    private static string Key(int number) => FormattableString.Invariant($"album-{number:000000}");

    private Catalog.ReplicaState Edited(Catalog.Replica replica, Random random)
    {
        for (var i = 0; i < Rows / 100; i++)
        {
            replica.Update(catalog => new(catalog.Albums.Update(Key(random.Next(Rows)), album => (i % 3) switch
            {
                0 => album with { Year = album.Year + 1 },
                1 => album with { Price = album.Price + 1 },
                _ => album with { Likes = album.Likes + 1 },
            })));
        }

        return replica.State;
    }
}
