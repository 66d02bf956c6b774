namespace Joinery.Testing;

/// <summary>Checks the states of a random run, and those that merging them would give.</summary>
internal sealed class StateChecks(Origin origin, IReadOnlyList<Rule> rules)
{
    private readonly LatticeLaws _laws = new();

    public long Count { get; private set; }

    public Failure? Of(object state, Func<string> name)
    {
        Count++;
        return Rule.FirstBroken(rules, origin.Type, state) is { } failure
            ? failure with { Evidence = $"{name()} shows {origin.Show(state)}." }
            : _laws.Add(origin.Type.ValueOf(state));
    }

    /// <summary>Checks a replica that has changed: alone, merged with each other one, and merged with all.</summary>
    public Failure? After(int changed, object[] states)
    {
        var rivals = Enumerable.Range(0, states.Length).Where(other => !origin.Type.VersionOf(states[other]).IsAtMost(origin.Type.VersionOf(states[changed]))).ToList();
        var groups = rivals.Select(rival => (int[])[rival, changed]).Concat(rivals.Count > 1 ? [[.. rivals, changed]] : []);
        return Of(states[changed], () => RandomRun.NameOf(changed)) ?? groups.Select(group => Merged(group, states)).FirstOrDefault(failure => failure is not null);
    }

    private static string Name(int[] order) => $"{RandomRun.NameOf(order[0])} merged with {string.Join(" and then ", order.Skip(1).Select(RandomRun.NameOf))}";

    // Each rotation groups or orders the merges differently.
    private Failure? Merged(int[] group, object[] states)
    {
        object? first = null;
        foreach (var order in group.Select((_, start) => (int[])[.. group[start..], .. group[..start]]))
        {
            object merged;
            try
            {
                merged = order.Select(replica => states[replica]).Aggregate(origin.Type.Merge);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                return Failure.Thrown("A merge", error) with { Evidence = $"It is {Name(order)}." };
            }

            if (!origin.Type.SameValues(first ??= merged, merged))
            {
                return new("Convergence", "Replicas that hold the same commits show different values.")
                {
                    Evidence = $"{Name(group)} shows {origin.Show(first)}, but {Name(order)} shows {origin.Show(merged)}.",
                };
            }
        }

        return Of(first!, () => Name(group));
    }
}
