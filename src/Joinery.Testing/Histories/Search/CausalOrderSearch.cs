namespace Joinery.Testing;

/// <summary>Builds a causal order call by call, giving each a past among those placed before it.</summary>
/// <remarks>A smaller past binds the other calls less, so only the minimal pasts that explain a call are tried.</remarks>
/// <param name="machine">The history.</param>
/// <param name="keepsOwnOutputs">Whether a call's explanation must also give the earlier outputs of its process.</param>
internal sealed class CausalOrderSearch(Machine machine, bool keepsOwnOutputs)
{
    private readonly HashSet<Words> _visited = [];

    // Each past holds its own call, and is empty until the call is placed.
    private readonly Bits[] _pasts = new Bits[machine.All.Count];
    private readonly int[][] _explanations = new int[machine.All.Count][];

    public Witness? Run() => Extend(Bits.None) ? new([], _explanations) : null;

    private bool Extend(Bits placed)
    {
        if (placed == machine.All)
        {
            return true;
        }

        machine.Spend(_pasts.Length);
        if (!_visited.Add(new([.. _pasts.Select(past => past.Word)])))
        {
            return false;
        }

        var ready = machine.Next(placed).Select(next => (next.Call, Own: machine.Processes[next.Process] & placed)).ToList();
        foreach (var (call, own) in ready)
        {
            // No choice could be better than the least past, so there is nothing else to try.
            if (MinimalPasts(call, own, PastOf(own)) is [var least])
            {
                return Place(placed, call, least);
            }
        }

        return ready.Exists(next => MinimalPasts(next.Call, next.Own, placed).Exists(order => Place(placed, next.Call, order)));
    }

    private bool Place(Bits placed, int call, int[] before)
    {
        _explanations[call] = [.. before, call];
        _pasts[call] = Bits.Of(_explanations[call]);
        var isSolved = Extend(placed.With(call));
        _pasts[call] = Bits.None;
        return isSolved;
    }

    private Bits PastOf(Bits calls) => calls.Items().Aggregate(Bits.None, (past, call) => past | _pasts[call]);

    /// <summary>One explaining order for each minimal past within <paramref name="allowed"/>. Breadth first, so a past comes before those that hold it.</summary>
    private List<int[]> MinimalPasts(int call, Bits own, Bits allowed)
    {
        var found = new List<Prefix>();
        var seen = new HashSet<(Bits, int)>();
        var queue = new Queue<Prefix>([new(Bits.None, Machine.Initial, null, 0)]);
        while (queue.TryDequeue(out var prefix))
        {
            if (found.Exists(smaller => prefix.Calls.Includes(smaller.Calls)))
            {
                continue;
            }

            if (prefix.Calls.Includes(own) && machine.Apply(prefix.State, call).Fits)
            {
                found.Add(prefix);
                continue;
            }

            foreach (var (_, next) in machine.Next(prefix.Calls))
            {
                var calls = prefix.Calls.With(next);
                if (allowed.Has(next) && calls.Includes(_pasts[next])
                    && machine.Apply(prefix.State, next) is var (state, fits) && (fits || !keepsOwnOutputs || !own.Has(next))
                    && seen.Add((calls, state)))
                {
                    queue.Enqueue(new(calls, state, prefix, next));
                }
            }
        }

        return found.ConvertAll(prefix => prefix.Order());
    }

    private sealed record Prefix(Bits Calls, int State, Prefix? Before, int Last)
    {
        public int[] Order() => Before is null ? [] : [.. Before.Order(), Last];
    }
}
