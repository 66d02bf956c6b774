using System.Text.Json;
using System.Text.Json.Serialization;

namespace Joinery.Tests;

public partial class JsonTests
{
    private static readonly Shop Sample = Shop.Empty.Insert(new("b") { Prices = Recent<int>.Empty.Push(3).Push(4) }).Insert(new("a", "first", 2));

    public static TheoryData<bool> Serializers => [false, true];

    [Theory]
    [MemberData(nameof(Serializers))]
    public void A_table_is_an_array_of_rows_in_key_order_under_the_callers_options(bool isGenerated)
    {
        var replica = new Shop.Replica(Sample);
        var json = JsonSerializer.Serialize(replica.Value, Options(isGenerated));
        Assert.StartsWith("""{"items":[{"key":"a","name":"first","stock":2,"tags":[],"prices":[],""", json);
        Assert.Contains("""{"key":"b","name":"","stock":0,"tags":[],"prices":[3,4],""", json);
        Assert.Equal(replica.State, new Shop.Replica(JsonSerializer.Deserialize<Shop>(json, Options(isGenerated))).State);
    }

    [Theory]
    [MemberData(nameof(Serializers))]
    public void A_value_from_json_commits_only_what_differs(bool isGenerated)
    {
        var replica = new Shop.Replica(Sample);
        var (other, json) = (replica.Fork(), JsonSerializer.Serialize(replica.Value, Options(isGenerated)));
        other.Update(s => s.Delete("b"));
        replica.Update(_ => JsonSerializer.Deserialize<Shop>(json.Replace("first", "edited"), Options(isGenerated)));
        Assert.Equal(["edited"], Replicas.Sync(replica, other).Items.Select(item => item.Name));
    }

    [Theory]
    [MemberData(nameof(Serializers))]
    public void All_siblings_make_the_trip(bool isGenerated)
    {
        var (a, b) = (new Profile.Replica(new()), new Profile.Replica(new()));
        a.Update(p => p with { Status = "away" });
        b.Update(p => p with { Status = "busy" });
        var siblings = Replicas.Sync(a, b).Status;
        var json = JsonSerializer.Serialize(siblings, Options(isGenerated));
        Assert.Equal("""["away","busy"]""", json);
        Assert.Equal(siblings, JsonSerializer.Deserialize<Siblings<string>>(json, Options(isGenerated)));
        Assert.Equal([null], JsonSerializer.Deserialize<Siblings<string?>>("[null]", Options(isGenerated)));
        Assert.Contains("at least one", Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Siblings<string>>("[]", Options(isGenerated))).Message);
    }

    [Fact]
    public void A_commit_orders_siblings_from_json_so_that_their_bytes_read_back()
    {
        var siblings = JsonSerializer.Deserialize<Siblings<string>>("""["b","a","b"]""");
        var (started, written) = (new Profile.Replica(new() { Status = siblings }), new Profile.Replica(new()));
        written.Update(p => p with { Status = siblings });
        Assert.All([started.State, written.State], state => Assert.Equal(["a", "b"], Profile.ReplicaState.FromBytes(state.ToBytes()).Value.Status));

        var version = written.Version;
        written.Update(p => p with { Status = siblings });
        Assert.Equal(version, written.Version);
    }

    [Theory]
    [InlineData("""{"items":[{"key":"a"},{"key":"b"},{"key":"a"}]}""", "A table of Item has two rows with the key a. The second is at index 2.")]
    [InlineData("""{"items":[{"key":"a"},null]}""", "null for the row at index 1")]
    [InlineData("""{"items":null}""", "A table of Item is a JSON array, but this one is null.")]
    [InlineData("""{"items":{"a":{}}}""", "this one is an object")]
    [InlineData("""{"items":[{"key":"a","prices":null}]}""", "A Recent<Int32> is a JSON array, but this one is null.")]
    [InlineData("""{"items":[{"key":"a"},{"key":"b","stock":"many"}]}""", "item at index 1 that cannot be read")]
    public void Bad_json_is_refused_with_its_cause_and_place(string json, string cause) => Assert.All([false, true], isGenerated =>
    {
        var error = Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Shop>(json, Options(isGenerated)));
        Assert.Contains(cause, error.Message);
        Assert.Equal("$.items", error.Path);
    });

    [Theory]
    [InlineData("""{"items":[{"key":null}],"coupons":[]}""", "Item.Key")]
    [InlineData("""{"items":[]}""", "Shop.Coupons")]
    public void A_null_that_the_serializer_lets_through_is_refused_by_the_commit(string json, string member)
    {
        var value = JsonSerializer.Deserialize<Shop>(json, JsonSerializerOptions.Web);
        Assert.Equal(member, Assert.Throws<UpdateRefusedException>(() => new Shop.Replica(Sample).Update(_ => value)).Member);
    }

    [Fact]
    public async Task A_table_that_spans_many_buffers_is_read_from_a_stream()
    {
        var table = Enumerable.Range(0, 2000).Aggregate(Table<int, Page>.Empty, (pages, id) => pages.Insert(new(id, 1)));
        using var stream = new MemoryStream(JsonSerializer.SerializeToUtf8Bytes(table));
        Assert.Equal(table, await JsonSerializer.DeserializeAsync<Table<int, Page>>(stream));
    }

    [Fact]
    public void A_context_that_lacks_the_row_type_is_told_what_to_add() => Assert.Contains(
        "[JsonSerializable(typeof(Page))]",
        Assert.Throws<InvalidOperationException>(() => JsonSerializer.Serialize(Table<int, Page>.Empty, Options(isGenerated: true))).Message);

    private static JsonSerializerOptions Options(bool isGenerated) => isGenerated ? Context.Default.Options : JsonSerializerOptions.Web;

    [JsonSourceGenerationOptions(JsonSerializerDefaults.Web)]
    [JsonSerializable(typeof(Shop))]
    [JsonSerializable(typeof(Item))]
    [JsonSerializable(typeof(Coupon))]
    [JsonSerializable(typeof(int))]
    [JsonSerializable(typeof(Siblings<string>))]
    [JsonSerializable(typeof(Table<int, Page>))]
    private sealed partial class Context : JsonSerializerContext;
}
