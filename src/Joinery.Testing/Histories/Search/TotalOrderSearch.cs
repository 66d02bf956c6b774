namespace Joinery.Testing;

/// <summary>Looks for an order of all calls that keeps the order of each process and gives the outputs of some calls.</summary>
internal sealed class TotalOrderSearch(Machine machine, Bits explained)
{
    private readonly HashSet<(Bits Done, int State)> _visited = [];
    private readonly List<int> _order = [];

    public static Witness? Sequential(Machine machine) => new TotalOrderSearch(machine, machine.All).Run() is { } order
        ? new(order, [.. machine.All.Items().Select(call => UpTo(order, call))])
        : null;

    public static Witness? Pipelined(Machine machine)
    {
        var explanations = new int[machine.All.Count][];
        foreach (var process in machine.Processes)
        {
            if (new TotalOrderSearch(machine, process).Run() is not { } order)
            {
                return null;
            }

            foreach (var call in process.Items())
            {
                explanations[call] = UpTo(order, call);
            }
        }

        return new([], explanations);
    }

    private static int[] UpTo(int[] order, int call) => order[..(Array.IndexOf(order, call) + 1)];

    private int[]? Run() => Extend(Bits.None, Machine.Initial) ? [.. _order] : null;

    private bool Extend(Bits done, int state)
    {
        // The calls that are left have no output to explain, so any order of them will do.
        if (done.Includes(explained))
        {
            return true;
        }

        if (!_visited.Add((done, state)))
        {
            return false;
        }

        foreach (var (_, call) in machine.Next(done))
        {
            var next = machine.Apply(state, call);
            _order.Add(call);
            if ((next.Fits || !explained.Has(call)) && Extend(done.With(call), next.State))
            {
                return true;
            }

            _order.RemoveAt(_order.Count - 1);
        }

        return false;
    }
}
