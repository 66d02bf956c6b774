namespace Joinery;

/// <summary>How a lock is used.</summary>
public enum LockKind
{
    /// <summary>Excludes every other use.</summary>
    Exclusive,

    /// <summary>Excludes all but shared uses of the same mode.</summary>
    Shared,

    /// <summary>Excludes all but ranges that do not overlap.</summary>
    Range,
}
