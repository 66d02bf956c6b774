using System.Runtime.InteropServices;

namespace Joinery.Testing;

/// <summary>A key for a set of visited states. It keeps all its words, so a collision of hashes cannot hide a state.</summary>
internal readonly struct Words(ulong[] words) : IEquatable<Words>
{
    private readonly ulong[] _words = words;

    public bool Equals(Words other) => _words.AsSpan().SequenceEqual(other._words);

    public override bool Equals(object? obj) => obj is Words other && Equals(other);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(_words.AsSpan()));
        return hash.ToHashCode();
    }
}
