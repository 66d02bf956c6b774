using System.Text.Json.Nodes;

namespace Joinery.Tests;

public class JsonDumpTests
{
    private const string Stamp = "2030-01-01T09:00:00.0000000Z by 00000001-0000-0000-0000-000000000000";

    [Fact]
    public void A_dump_shows_values_with_their_commits_and_can_be_limited_to_news()
    {
        var replica = new Shop.Replica(Shop.Empty.Insert(new("old")), Replicas.Frozen()) { Id = Replicas.Id(0) };
        var start = replica.Version;
        replica.Update(shop => shop.Insert(new("é", "pear", 3) { Tags = ["ripe"] }));

        var row = Assert.Single(JsonNode.Parse(replica.State.ToJson(start))["members"]["Items"]["rows"].AsArray());
        var members = row["inserts"][0]["members"];
        Assert.Equal(("é", true), ((string)row["key"], (bool)row["shown"]));
        Assert.Equal($$"""{"policy":"Lww","value":"pear","commit":"{{Stamp}}"}""", members["Name"].ToJsonString());
        Assert.Equal($$"""{"policy":"Additive","value":3,"totals":[{"commit":"{{Stamp}}","amount":3}]}""", members["Stock"].ToJsonString());
        Assert.Equal("ripe", (string)members["Tags"]["elements"][0]["element"]);
        Assert.Equal(2, JsonNode.Parse(replica.State.ToJson())["members"]["Items"]["rows"].AsArray().Count);
    }

    [Fact]
    public void A_dump_shows_every_kind_of_value_exactly_even_where_the_member_is_unknown()
    {
        var state = new Atlas.Replica(Atlas.Initial with { Specimen = Specimen.Most }).State;
        foreach (var text in new[] { state.ToJson(), Strangers.BareAtlas.ReplicaState.FromBytes(state.ToBytes()).ToJson() })
        {
            var value = JsonNode.Parse(text)["members"]["Specimen"]["value"];
            Assert.Equal("""[65500,"NaN",5E-324,0.1234567890123456789012345670]""", value["Real"].ToJsonString());
            Assert.Equal("9999-12-31T23:59:59.9999999+14:00", (string)value["Moments"][5]);
            Assert.Equal("""[[{"X":"NaN","Label":"x"},[]],[{"X":1,"Label":null},[-1,2.0]]]""", value["Sets"].ToJsonString());
            Assert.Contains("\"\\ud800\"", text);
        }
    }
}
