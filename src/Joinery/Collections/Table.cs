using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Joinery.Runtime;

namespace Joinery;

/// <summary>An immutable set of <see cref="ReplicatedRowAttribute"/> rows, in key order. Equal by content.</summary>
/// <remarks>A table is a replica's stored rows plus the edits made since, so a commit looks only at the edits.</remarks>
[SuppressMessage("Naming", "CA1710", Justification = "Named for what it holds.")]
[SuppressMessage("Design", "CA1000", Justification = "Empty follows the immutable collections.")]
[JsonConverter(typeof(JoineryJsonConverter))]
public sealed class Table<TKey, TRow> : IReadOnlyCollection<TRow>, IEquatable<Table<TKey, TRow>>, IJsonCollection
{
    // A field, as it is too large to copy for each use.
    internal readonly TableLayers<TKey, TRow> Layers;

    internal Table(in TableLayers<TKey, TRow> layers, int count)
    {
        Layers = layers;
        Count = count;
    }

    /// <summary>A table with no rows.</summary>
    public static Table<TKey, TRow> Empty { get; } = new(default(TableLayers<TKey, TRow>), 0);

    /// <inheritdoc/>
    public int Count { get; }

    /// <summary>Whether there are no rows.</summary>
    public bool IsEmpty => Count == 0;

    /// <summary>The keys, in order.</summary>
    public IEnumerable<TKey> Keys => this.Select(row => Identify(row).Key);

    /// <summary>The row with this key.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public TRow this[TKey key] => TryGetValue(key, out var row)
        ? row
        : throw new KeyNotFoundException($"No {typeof(TRow).Name} has the key {Text.Of(key)}.");

    /// <summary>Whether both hold equal rows.</summary>
    public static bool operator ==(Table<TKey, TRow>? left, Table<TKey, TRow>? right) => Equals(left, right);

    /// <summary>Whether they hold different rows.</summary>
    public static bool operator !=(Table<TKey, TRow>? left, Table<TKey, TRow>? right) => !Equals(left, right);

    /// <summary>Whether a row has this key.</summary>
    public bool ContainsKey(TKey key) => TryGetValue(key, out _);

    /// <summary>Finds the row with this key.</summary>
    public bool TryGetValue(TKey key, [MaybeNullWhen(false)] out TRow row)
    {
        var found = Layers.Find(key);
        row = found.Row;
        return found.HasRow;
    }

    /// <summary>Adds a row.</summary>
    /// <exception cref="UpdateRefusedException">A row has its key already.</exception>
    public Table<TKey, TRow> Insert(TRow row)
    {
        var identity = Identify(row);
        var layers = Layers.Order is null ? new(new(identity.KeyOrder)) : Layers;
        var found = layers.Find(identity.Key);
        return found.HasRow ? throw Refuse($"a row has the key {Text.Of(identity.Key)} already.") : new(layers.With(found.With(row)), Count + 1);
    }

    /// <summary>Replaces the row with this key by what <paramref name="change"/> makes of it.</summary>
    /// <exception cref="UpdateRefusedException">There is no such row, or the change gives it another key.</exception>
    public Table<TKey, TRow> Update(TKey key, Func<TRow, TRow> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        var found = Layers.Find(key);
        if (!found.HasRow)
        {
            throw Refuse($"no row has the key {Text.Of(key)}.");
        }

        var changed = change(found.Row);
        var newKey = Identify(changed).Key;
        return Layers.Order.Compare(key, newKey) == 0
            ? new(Layers.With(found.With(changed)), Count)
            : throw Refuse($"the key {Text.Of(key)} cannot change to {Text.Of(newKey)}. Delete the row and insert another.");
    }

    /// <summary>Removes the row with this key, if there is one.</summary>
    public Table<TKey, TRow> Delete(TKey key) => Layers.Find(key) is { HasRow: true } found ? new(Layers.With(found.Deleted), Count - 1) : this;

    /// <inheritdoc/>
    public IEnumerator<TRow> GetEnumerator() => Layers.Rows().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public bool Equals(Table<TKey, TRow>? other) => other is not null && Matches(other, EqualityComparer<TRow>.Default.Equals);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Table<TKey, TRow>);

    /// <inheritdoc/>
    public override int GetHashCode() => this.Aggregate(0, HashCode.Combine);

    /// <inheritdoc/>
    public override string ToString() => Text.OfItems(this);

    JsonConverter IJsonCollection.CreateConverter() => JsonCollections.OfTable<TKey, TRow>();

    internal bool Matches(Table<TKey, TRow> other, Func<TRow, TRow, bool> same) =>
        ReferenceEquals(this, other)
        || (Count == other.Count && Layers.KeysThatMayDiffer(other.Layers).All(key =>
            TryGetValue(key, out var mine) ? other.TryGetValue(key, out var theirs) && same(mine, theirs) : !other.ContainsKey(key)));

    private static IReplicatedRow<TKey> Identify(TRow row) => row switch
    {
        IReplicatedRow<TKey> identity => identity,
        null => throw Refusals.Null(typeof(TRow).Name),
        _ => throw new InvalidOperationException($"{typeof(TRow).Name} is not a [ReplicatedRow] record with a key of type {typeof(TKey).Name}."),
    };

    private static UpdateRefusedException Refuse(string reason) => new("PrimaryKey", typeof(TRow).Name, reason);
}
