namespace Joinery.Testing;

/// <summary>Builds the one order of causal convergence from its start, giving each call a minimal past that explains it.</summary>
/// <remarks>
/// Of the order so far, later calls depend only on the state that it gives to each possible past. Orders that agree on
/// those are searched once.
/// </remarks>
internal sealed class ConvergenceSearch(Machine machine)
{
    private readonly HashSet<Words> _visited = [];
    private readonly List<int> _order = [];
    private readonly Bits[] _pasts = new Bits[machine.All.Count];

    public Witness? Run() => Extend(Bits.None, [new(Bits.None, Machine.Initial)])
        ? new([.. _order], [.. _pasts.Select(past => _order.Where(past.Has).ToArray())])
        : null;

    /// <param name="placed">The calls that are in the order.</param>
    /// <param name="cuts">The causally closed sets of them that a later call could have as its past, in rising order.</param>
    private bool Extend(Bits placed, List<Cut> cuts)
    {
        if (placed == machine.All)
        {
            return true;
        }

        machine.Spend(cuts.Count);
        if (!_visited.Add(new([.. cuts.SelectMany(cut => (ulong[])[cut.Calls.Word, (ulong)cut.State])])))
        {
            return false;
        }

        // Histories are often recorded in an order that is close to a witness.
        foreach (var (process, call) in machine.Next(placed).OrderBy(next => next.Call))
        {
            _order.Add(call);
            foreach (var past in MinimalPasts(call, machine.Processes[process] & placed, cuts))
            {
                _pasts[call] = past.With(call);
                if (Extend(placed.With(call), After(call, past, placed.With(call), cuts)))
                {
                    return true;
                }
            }

            _order.RemoveAt(_order.Count - 1);
        }

        return false;
    }

    // A set's word is larger than that of any of its subsets, so those come first.
    private List<Bits> MinimalPasts(int call, Bits own, List<Cut> cuts)
    {
        var pasts = new List<Bits>();
        foreach (var cut in cuts)
        {
            if (cut.Calls.Includes(own) && !pasts.Exists(cut.Calls.Includes) && machine.Apply(cut.State, call).Fits)
            {
                pasts.Add(cut.Calls);
            }
        }

        return pasts;
    }

    private List<Cut> After(int call, Bits past, Bits placed, List<Cut> cuts)
    {
        var running = machine.Next(placed).Select(next => machine.Processes[next.Process] & placed).ToList();
        return
        [
            .. cuts
                .Concat(cuts.Where(cut => cut.Calls.Includes(past)).Select(cut => new Cut(cut.Calls.With(call), machine.Apply(cut.State, call).State)))
                .Where(cut => running.Exists(cut.Calls.Includes))
                .OrderBy(cut => cut.Calls.Word),
        ];
    }

    private readonly record struct Cut(Bits Calls, int State);
}
