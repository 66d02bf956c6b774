using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace Joinery.Runtime;

/// <summary>The order that <typeparamref name="TRules"/> defines, as a comparer.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls it.")]
public sealed class ValueOrder<T, TRules> : IComparer<T>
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
