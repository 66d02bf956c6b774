namespace Joinery.Runtime;

/// <summary>The order that <typeparamref name="TRules"/> defines, as a comparer.</summary>
internal sealed class ValueOrder<T, TRules> : IComparer<T>
    where TRules : IValueRules<T>
{
    private ValueOrder()
    {
    }

    /// <summary>The one instance.</summary>
    public static ValueOrder<T, TRules> Instance { get; } = new();

    /// <inheritdoc/>
    public int Compare(T? x, T? y) => TRules.Compare(x!, y!);
}
