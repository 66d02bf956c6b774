using System.ComponentModel;

namespace Joinery.Runtime;

/// <summary>What a query makes of the values that its rows give. Each means the LINQ operator of its name.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum RuleFold
{
    /// <summary>Whether there is a value.</summary>
    Any,

    /// <summary>Their number.</summary>
    Count,

    /// <summary>The number of different values.</summary>
    DistinctCount,

    /// <summary>The total of <see cref="int"/>, <see cref="long"/> or <see cref="decimal"/> values.</summary>
    Sum,

    /// <summary>The least.</summary>
    Min,

    /// <summary>The greatest.</summary>
    Max,
}
