namespace Joinery.Testing;

/// <summary>The calls that some processes made on a shared object. Only the order within each process counts. Thread-safe.</summary>
public sealed class History<TInput, TOutput>
{
    private readonly Lock _gate = new();
    private readonly List<RecordedCall<TInput, TOutput>> _calls = [];
    private readonly Dictionary<string, int> _counts = [];

    /// <summary>The calls so far, in the order in which they were added.</summary>
    public IReadOnlyList<RecordedCall<TInput, TOutput>> Calls
    {
        get
        {
            lock (_gate)
            {
                return [.. _calls];
            }
        }
    }

    /// <summary>Records a process's next call with its output, and gives this history.</summary>
    public History<TInput, TOutput> Add(string process, TInput input, TOutput output) => Add(process, input, true, output);

    /// <summary>Records a process's next call, whose output does not matter, and gives this history.</summary>
    public History<TInput, TOutput> Add(string process, TInput input) => Add(process, input, false, default);

    /// <summary>Lists the calls of each process.</summary>
    public override string ToString() => string.Join("\n", Calls.GroupBy(call => call.Process).Select(calls => string.Join(", ", calls)));

    private History<TInput, TOutput> Add(string process, TInput input, bool hasOutput, TOutput? output)
    {
        ArgumentNullException.ThrowIfNull(process);
        lock (_gate)
        {
            var position = _counts.GetValueOrDefault(process);
            _counts[process] = position + 1;
            _calls.Add(new(process, position, input, hasOutput, output));
            return this;
        }
    }
}
