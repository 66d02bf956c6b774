using System.Collections;
using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Joinery.Runtime;

namespace Joinery;

/// <summary>The last values pushed to a <see cref="WindowAttribute"/> member, oldest first. Immutable.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "Named for what it holds.")]
[SuppressMessage("Design", "CA1000", Justification = "Empty follows the immutable collections.")]
[JsonConverter(typeof(JoineryJsonConverter))]
public sealed class Recent<T> : IReadOnlyList<T>, IEquatable<Recent<T>>, IJsonCollection
{
    private readonly ImmutableList<T> _items;

    internal Recent(WindowItem<T>[] stored, int size)
        : this(stored, size, [.. stored.Select(item => item.Value)], 0)
    {
    }

    private Recent(WindowItem<T>[] stored, int size, ImmutableList<T> items, int pushes)
    {
        Stored = stored;
        Size = size;
        _items = items;
        Pushes = pushes;
    }

    /// <summary>No values. It keeps every push until a replica stores it and so gives it a size.</summary>
    public static Recent<T> Empty { get; } = new([], int.MaxValue);

    /// <inheritdoc/>
    public int Count => _items.Count;

    /// <summary>What the replica held when this list, or the one that it was pushed from, was read.</summary>
    internal WindowItem<T>[] Stored { get; }

    internal int Size { get; }

    /// <summary>How many of the last items were pushed since then.</summary>
    internal int Pushes { get; }

    /// <inheritdoc/>
    public T this[int index] => _items[index];

    /// <summary>Whether both hold equal values in the same order.</summary>
    public static bool operator ==(Recent<T>? left, Recent<T>? right) => Equals(left, right);

    /// <summary>Whether they differ in their values or order.</summary>
    public static bool operator !=(Recent<T>? left, Recent<T>? right) => !Equals(left, right);

    /// <summary>Adds a value at the end, dropping the oldest if the window is full.</summary>
    public Recent<T> Push(T value)
    {
        var items = (Count == Size ? _items.RemoveAt(0) : _items).Add(value);
        return new(Stored, Size, items, Math.Min(Pushes + 1, items.Count));
    }

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => _items.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public bool Equals(Recent<T>? other) => other is not null && _items.SequenceEqual(other._items);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Recent<T>);

    /// <inheritdoc/>
    public override int GetHashCode() => _items.Aggregate(0, HashCode.Combine);

    /// <inheritdoc/>
    public override string ToString() => Text.OfItems(this);

    JsonConverter IJsonCollection.CreateConverter() => JsonCollections.OfRecent<T>();
}
