using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Joinery.Runtime;

/// <summary>A collection as a JSON array, whose items follow the caller's options.</summary>
/// <param name="name">Names the collection in a message.</param>
/// <param name="build">Makes the collection of the items that were read, or throws a <see cref="JsonException"/>.</param>
internal sealed class CollectionConverter<TCollection, TItem>(string name, Func<List<TItem>, TCollection> build) : JsonConverter<TCollection>
    where TCollection : class, IEnumerable<TItem>
{
    public override bool HandleNull => true;

    public override TCollection Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
        {
            throw new JsonException($"{name} is a JSON array, but this one is {Describe(reader.TokenType)}.");
        }

        var itemType = ItemType(options);
        List<TItem> items = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            try
            {
                items.Add(JsonSerializer.Deserialize(ref reader, itemType)!);
            }
            catch (JsonException error)
            {
                // Its path starts at the item. The serializer gives this one the path of the collection.
                throw new JsonException($"{name} has an item at index {Text.Of(items.Count)} that cannot be read. {error.Message}", error);
            }
        }

        return build(items);
    }

    public override void Write(Utf8JsonWriter writer, TCollection? value, JsonSerializerOptions options)
    {
        if (value is null)
        {
            writer.WriteNullValue();
            return;
        }

        var itemType = ItemType(options);
        writer.WriteStartArray();
        foreach (var item in value)
        {
            JsonSerializer.Serialize(writer, item, itemType);
        }

        writer.WriteEndArray();
    }

    private static string Describe(JsonTokenType token) => token switch
    {
        JsonTokenType.Null => "null",
        JsonTokenType.StartObject => "an object",
        JsonTokenType.String => "a string",
        JsonTokenType.Number => "a number",
        _ => "true or false",
    };

    private JsonTypeInfo<TItem> ItemType(JsonSerializerOptions options) => options.TryGetTypeInfo(typeof(TItem), out var found)
        ? (JsonTypeInfo<TItem>)found
        : throw new InvalidOperationException(
            $"{name} needs JSON metadata for its items, which the JSON generator does not find by itself. Add [JsonSerializable(typeof({JsonCollections.NameOf(typeof(TItem))}))] to your JsonSerializerContext.");
}
