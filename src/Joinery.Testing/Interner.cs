using System.Runtime.InteropServices;

namespace Joinery.Testing;

/// <summary>Numbers things from 0, so that two get the same number exactly when they are equal.</summary>
internal sealed class Interner<T>(IEqualityComparer<T>? comparer = null)
    where T : notnull
{
    private readonly Dictionary<T, int> _numbers = new(comparer);

    public int Count => _numbers.Count;

    public int NumberOf(T item)
    {
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, item, out var isKnown);
        return isKnown ? number : number = _numbers.Count - 1;
    }
}
