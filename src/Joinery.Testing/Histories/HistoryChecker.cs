using System.Collections;

namespace Joinery.Testing;

/// <summary>Decides whether recorded histories of up to 64 calls are consistent with a sequential specification.</summary>
/// <param name="initial">The object's first state. Checks are quicker if equal states compare as equal.</param>
/// <param name="apply">The specification: the state after a call, and the call's output. It must accept any call in any state, and change nothing.</param>
public sealed class HistoryChecker<TState, TInput, TOutput>(TState initial, Func<TState, TInput, (TState State, TOutput Output)> apply)
{
    private readonly Func<TState, TInput, (TState State, TOutput Output)> _apply = apply ?? throw new ArgumentNullException(nameof(apply));

    /// <summary>How many steps a check may take before it gives <see cref="HistoryOutcome.LimitReached"/>. It starts at 20 million.</summary>
    public long MaxSteps { get; init => field = Arguments.Positive(value); } = 20_000_000;

    /// <summary>Compares outputs. The default uses <c>Equals</c>, and compares arrays by content.</summary>
    public IEqualityComparer<TOutput> OutputComparer { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } =
        EqualityComparer<TOutput>.Create((a, b) => StructuralComparisons.StructuralEqualityComparer.Equals(a, b));

    /// <summary>Decides one criterion.</summary>
    public HistoryResult<TInput, TOutput> Check(History<TInput, TOutput> history, Criterion criterion)
    {
        ArgumentNullException.ThrowIfNull(history);
        Func<Machine, Witness?> search = criterion switch
        {
            Criterion.Sequential => TotalOrderSearch.Sequential,
            Criterion.Pipelined => TotalOrderSearch.Pipelined,
            Criterion.WeakCausal => machine => new CausalOrderSearch(machine, keepsOwnOutputs: false).Run(),
            Criterion.Causal => machine => new CausalOrderSearch(machine, keepsOwnOutputs: true).Run(),
            Criterion.CausalConvergence => machine => new ConvergenceSearch(machine).Run(),
            _ => throw new ArgumentOutOfRangeException(nameof(criterion), criterion, "There is no such criterion."),
        };

        var calls = history.Calls;
        if (calls.Count > Bits.Capacity)
        {
            return new(criterion, HistoryOutcome.LimitReached, FormattableString.Invariant($"the history has {calls.Count} calls, and the limit is {Bits.Capacity}."));
        }

        try
        {
            return search(Compile(calls)) is not { } witness ? new(criterion, HistoryOutcome.Violated) : new(criterion, HistoryOutcome.Holds)
            {
                Order = Named(witness.Order),
                Explanations = [.. witness.Explanations.Select(Named)],
            };
        }
        catch (LimitReachedException limit)
        {
            return new(criterion, HistoryOutcome.LimitReached, limit.Message);
        }

        RecordedCall<TInput, TOutput>[] Named(int[] order) => [.. order.Select(call => calls[call])];
    }

    /// <summary>Decides one criterion, and throws unless it holds.</summary>
    /// <exception cref="CheckFailedException">It is violated, or a limit was reached.</exception>
    public HistoryResult<TInput, TOutput> Verify(History<TInput, TOutput> history, Criterion criterion)
    {
        var result = Check(history, criterion);
        return result.Outcome == HistoryOutcome.Holds ? result : throw new CheckFailedException($"{result}\n{history}");
    }

    private Machine Compile(IReadOnlyList<RecordedCall<TInput, TOutput>> calls)
    {
        // In a tuple, as a state may be null.
        var numbers = new Interner<ValueTuple<TState>>();
        var states = new List<TState>();
        NumberOf(initial);
        var processes = calls.Index().GroupBy(call => call.Item.Process, call => call.Index).Select(Bits.Of);
        return new([.. processes], MaxSteps, (state, number) =>
        {
            var call = calls[number];
            var (next, output) = _apply(states[state], call.Input);
            return (NumberOf(next), !call.HasOutput || OutputComparer.Equals(call.Output, output));
        });

        int NumberOf(TState state)
        {
            var number = numbers.NumberOf(new(state));
            if (number == states.Count)
            {
                states.Add(state);
            }

            return number;
        }
    }
}
