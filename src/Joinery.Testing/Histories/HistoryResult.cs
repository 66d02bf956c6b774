namespace Joinery.Testing;

/// <summary>Whether a history meets a criterion, and the orders that show it.</summary>
public sealed class HistoryResult<TInput, TOutput>
{
    private readonly string? _limit;

    internal HistoryResult(Criterion criterion, HistoryOutcome outcome, string? limit = null) => (Criterion, Outcome, _limit) = (criterion, outcome, limit);

    /// <summary>What was checked.</summary>
    public Criterion Criterion { get; }

    /// <summary>The verdict.</summary>
    public HistoryOutcome Outcome { get; }

    /// <summary>The one order of all calls, if the history is sequential or causally convergent and that was checked. Otherwise empty.</summary>
    public IReadOnlyList<RecordedCall<TInput, TOutput>> Order { get; internal init; } = [];

    /// <summary>If the criterion holds, the calls that lead up to each call, in order and ending with it. Under the causal criteria they are its causal past.</summary>
    public IReadOnlyList<IReadOnlyList<RecordedCall<TInput, TOutput>>> Explanations { get; internal init; } = [];

    /// <summary>The verdict, with the order that explains each output.</summary>
    public override string ToString() => Outcome switch
    {
        HistoryOutcome.Holds => string.Join("\n  ", [$"{Criterion} holds.", .. Witness()]),
        HistoryOutcome.Violated => $"{Criterion} is violated: no order that it allows explains the outputs.",
        _ => $"{Criterion} is not decided: {_limit}",
    };

    private IEnumerable<string> Witness()
    {
        if (Order.Count > 0)
        {
            yield return $"Order: {string.Join(", ", Order)}";
        }

        foreach (var calls in Explanations.Where(calls => Criterion != Criterion.Sequential && calls[^1].HasOutput))
        {
            var before = calls.SkipLast(1).Select(call => call with { HasOutput = false });
            yield return $"{calls[^1]} after {(calls.Count == 1 ? "nothing" : string.Join(", ", before))}";
        }
    }
}
