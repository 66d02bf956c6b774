using System.Text.Json;
using System.Text.Json.Serialization;

namespace Joinery.Runtime;

/// <summary>What each collection asks of the items of its JSON array.</summary>
internal static class JsonCollections
{
    public static JsonConverter OfTable<TKey, TRow>()
    {
        var name = $"A table of {NameOf(typeof(TRow))}";
        return new CollectionConverter<Table<TKey, TRow>, TRow>(name, rows => rows.Index().Aggregate(Table<TKey, TRow>.Empty, (table, row) => row.Item switch
        {
            null => throw new JsonException($"{name} has null for the row at index {Text.Of(row.Index)}."),
            IReplicatedRow<TKey> { Key: var key } when table.ContainsKey(key) =>
                throw new JsonException($"{name} has two rows with the key {Text.Of(key)}. The second is at index {Text.Of(row.Index)}."),
            _ => table.Insert(row.Item),
        }));
    }

    public static JsonConverter OfSiblings<T>()
    {
        var name = $"A {NameOf(typeof(Siblings<T>))}";
        return new CollectionConverter<Siblings<T>, T>(
            name,
            values => values.Count > 0 ? Siblings<T>.OfOrdered([.. values]) : throw new JsonException($"{name} has at least one value, but this array is empty."));
    }

    public static JsonConverter OfRecent<T>() =>
        new CollectionConverter<Recent<T>, T>($"A {NameOf(typeof(Recent<T>))}", static values => values.Aggregate(Recent<T>.Empty, static (recent, value) => recent.Push(value)));

    /// <summary>The type's name as C# writes it.</summary>
    public static string NameOf(Type type) => type.IsConstructedGenericType
        ? $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GenericTypeArguments.Select(NameOf))}>"
        : type.Name;
}
