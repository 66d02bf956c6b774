namespace Joinery.Testing;

/// <summary>Beginnings of earlier runs to go on from, so that the explorer reaches operations that need others first.</summary>
internal sealed class Headstarts
{
    // For each operation, the steps up to one of its commits: those with the most different operations, and then the fewest.
    private readonly OrderedDictionary<string, (int Operations, int[][] Steps)> _best = [];

    public void Learn(RandomRun run)
    {
        var (steps, names) = (run.Plan.Steps, new HashSet<string>());
        foreach (var (name, length) in run.Commits)
        {
            names.Add(name);
            if (!_best.TryGetValue(name, out var best) || (names.Count, -length).CompareTo((best.Operations, -best.Steps.Length)) > 0)
            {
                _best[name] = (names.Count, steps[..length]);
            }
        }
    }

    /// <summary>Half the time none, as a fresh run finds what these have ruled out.</summary>
    public int[][] Pick(Random random) => _best.Count > 1 && random.Next(2) == 0 ? _best.GetAt(random.Next(_best.Count)).Value.Steps : [];
}
