namespace Joinery.Runtime;

/// <summary>Where a key is in one tree, or where it belongs: an index for each height. With it, a write needs no second search.</summary>
/// <remarks>The default is the place of any key in an empty tree.</remarks>
internal readonly struct TreePlace
{
    // An index is at most 16. That leaves room for 12 levels, and a split at the top of those takes over 2^36 inserts.
    private const int Bits = 5;
    private const ulong Mask = (1 << Bits) - 1;
    private const ulong FoundFlag = 1UL << 63;

    private readonly ulong _bits;

    private TreePlace(ulong bits) => _bits = bits;

    /// <summary>Whether the tree has the key.</summary>
    public bool IsFound => (_bits & FoundFlag) != 0;

    public TreePlace Found => new(_bits | FoundFlag);

    public int this[int height] => (int)((_bits >> (height * Bits)) & Mask);

    public TreePlace With(int height, int index) => new((_bits & ~(Mask << (height * Bits))) | ((ulong)index << (height * Bits)));
}
