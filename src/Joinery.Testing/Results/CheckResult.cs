namespace Joinery.Testing;

/// <summary>What the model checker or the random explorer has found.</summary>
public sealed class CheckResult
{
    private readonly string _summary;

    internal CheckResult(CheckOutcome outcome, long states, string summary) => (Outcome, States, _summary) = (outcome, states, summary);

    /// <summary>The verdict.</summary>
    public CheckOutcome Outcome { get; }

    /// <summary>How many states were explored. The model checker counts each once.</summary>
    public long States { get; }

    /// <summary>The failing schedule in words, one line for each step. Empty unless the check has failed.</summary>
    public IReadOnlyList<string> Steps { get; internal init; } = [];

    /// <summary>The failing schedule as <c>Replay</c> takes it, or null.</summary>
    public string? Schedule { get; internal init; }

    /// <summary>What a program, rule or merge threw in the failing schedule, if anything.</summary>
    public Exception? Error { get; internal init; }

    /// <summary>The verdict, with the failing schedule if there is one.</summary>
    public override string ToString() => _summary;

    internal static CheckResult Failed(long states, Failure failure, string start, IReadOnlyList<string> steps, string schedule)
    {
        string[] lines =
        [
            $"Failed: {failure.Cause}",
            $"  From {start}:",
            .. steps.Select((step, at) => FormattableString.Invariant($"  {at + 1}. {step}")),
            .. failure.Evidence is null ? [] : (string[])[$"  {failure.Evidence}"],
            $"  To run it again: Replay(\"{schedule}\")",
        ];
        return new(CheckOutcome.Failed, states, string.Join('\n', lines)) { Steps = steps, Schedule = schedule, Error = failure.Error };
    }

    internal static CheckResult Limited(long states, string limit) =>
        new(CheckOutcome.LimitReached, states, FormattableString.Invariant($"Not decided after {states:N0} states: {limit}"));

    internal CheckResult Verified() => Outcome is CheckOutcome.Passed or CheckOutcome.NoFailureFound ? this : throw new CheckFailedException(_summary, Error);
}
