using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Joinery.Runtime;

namespace Joinery;

/// <summary>The values of a <see cref="MultiValueAttribute"/> member: one, or several after concurrent writes. Never empty.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "Named for what it holds.")]
[JsonConverter(typeof(JoineryJsonConverter))]
public sealed class Siblings<T> : IReadOnlyCollection<T>, IEquatable<Siblings<T>>, IJsonCollection
{
    /// <summary>Holds one value.</summary>
    public Siblings(T value) => Items = [value];

    private Siblings(T[] items) => Items = items;

    /// <inheritdoc/>
    public int Count => Items.Length;

    internal T[] Items { get; }

    /// <summary>Holds one value.</summary>
    public static implicit operator Siblings<T>(T value) => new(value);

    /// <summary>Whether both hold equal values.</summary>
    public static bool operator ==(Siblings<T>? left, Siblings<T>? right) => Equals(left, right);

    /// <summary>Whether they hold different values.</summary>
    public static bool operator !=(Siblings<T>? left, Siblings<T>? right) => !Equals(left, right);

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)Items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public bool Equals(Siblings<T>? other) => other is not null && Items.SequenceEqual(other.Items);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Siblings<T>);

    /// <inheritdoc/>
    public override int GetHashCode() => Items.Aggregate(0, HashCode.Combine);

    /// <inheritdoc/>
    public override string ToString() => Text.OfItems(this);

    JsonConverter IJsonCollection.CreateConverter() => JsonCollections.OfSiblings<T>();

    internal static Siblings<T> OfOrdered(T[] items) => new(items);
}
