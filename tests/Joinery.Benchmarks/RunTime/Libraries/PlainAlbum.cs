using System.Text.Json.Serialization;
using Joinery.Benchmarks.RunTime.Workload;

namespace Joinery.Benchmarks.RunTime.Libraries;

/// <summary>A dictionary's value, with no history.</summary>
internal sealed record PlainAlbum(string Title, int Year, decimal Price, long Likes)
{
    public static PlainAlbum Of(Row row) => new(row.Title, row.Year, row.Price, row.Likes);

    public Row Read(string key) => new(key, Title, Year, Price, Likes);

    public PlainAlbum After(Edit edit) => edit.Kind switch
    {
        EditKind.Year => this with { Year = edit.Year },
        EditKind.Price => this with { Price = edit.Price },
        EditKind.Like => this with { Likes = Likes + 1 },
        _ => throw new NotSupportedException("A dictionary cannot merge a delete."),
    };
}

[JsonSerializable(typeof(Dictionary<string, PlainAlbum>), TypeInfoPropertyName = "Mutable")]
[JsonSerializable(typeof(System.Collections.Immutable.ImmutableDictionary<string, PlainAlbum>), TypeInfoPropertyName = "Immutable")]
internal sealed partial class PlainJson : JsonSerializerContext;
