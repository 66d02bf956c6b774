namespace Joinery.Testing;

/// <summary>A history and its specification, with calls and states as numbers. A process's calls have rising numbers.</summary>
/// <param name="processes">The calls of each process.</param>
/// <param name="maxSteps">The budget of the search.</param>
/// <param name="apply">From a state and a call: the next state, and whether the output is the recorded one.</param>
internal sealed class Machine(Bits[] processes, long maxSteps, Func<int, int, (int State, bool Fits)> apply)
{
    public const int Initial = 0;

    private readonly Dictionary<(int State, int Call), (int State, bool Fits)> _known = [];
    private long _steps;

    public Bits[] Processes { get; } = processes;

    public Bits All { get; } = processes.Aggregate(Bits.None, (all, calls) => all | calls);

    public (int State, bool Fits) Apply(int state, int call)
    {
        Spend(1);
        return _known.TryGetValue((state, call), out var next) ? next : _known[(state, call)] = apply(state, call);
    }

    public void Spend(int steps)
    {
        if ((_steps += steps) > maxSteps)
        {
            throw new LimitReachedException(FormattableString.Invariant($"the search reached its limit of {maxSteps:N0} steps. Raise MaxSteps, or record a shorter history."));
        }
    }

    /// <summary>The first call of each process that is not done.</summary>
    public IEnumerable<(int Process, int Call)> Next(Bits done)
    {
        for (var process = 0; process < Processes.Length; process++)
        {
            if (Processes[process] - done is { IsEmpty: false } rest)
            {
                yield return (process, rest.Lowest);
            }
        }
    }
}
