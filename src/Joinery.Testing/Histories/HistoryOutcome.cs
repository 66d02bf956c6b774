namespace Joinery.Testing;

/// <summary>Whether a history meets a criterion.</summary>
public enum HistoryOutcome
{
    /// <summary>The history is too large to decide. It may or may not meet the criterion.</summary>
    LimitReached,

    /// <summary>No order explains it.</summary>
    Violated,

    /// <summary>It meets the criterion, and the result holds a witness.</summary>
    Holds,
}
