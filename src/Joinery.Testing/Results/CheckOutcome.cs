namespace Joinery.Testing;

/// <summary>How a check has ended.</summary>
public enum CheckOutcome
{
    /// <summary>It stopped early, or could test nothing. Nothing is shown.</summary>
    LimitReached,

    /// <summary>A schedule fails.</summary>
    Failed,

    /// <summary>None of the random or replayed schedules fails. Others may.</summary>
    NoFailureFound,

    /// <summary>Every schedule was explored, and none fails.</summary>
    Passed,
}
