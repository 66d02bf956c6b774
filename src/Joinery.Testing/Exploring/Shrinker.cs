namespace Joinery.Testing;

/// <summary>Simplifies a failing plan for as long as it fails in the same way.</summary>
internal static class Shrinker
{
    private const int MostTries = 20_000;
    private const int SmallChoices = 8;

    /// <param name="plan">A plan that fails.</param>
    /// <param name="retry">Gives the choices that a plan's run really makes, or null if it does not fail in that way.</param>
    public static Plan Shrink(Plan plan, Func<Plan, Plan?> retry)
    {
        // After a success it goes on from the same place, as the candidates before it have just failed.
        for (int tries = 0, at = 0; tries < MostTries;)
        {
            var candidates = Candidates(plan.Steps).ToList();
            var misses = 0;
            for (; misses < candidates.Count && tries++ < MostTries; misses++, at++)
            {
                if (retry(plan with { Steps = candidates[at %= candidates.Count] }) is { } simpler && simpler.IsSimplerThan(plan))
                {
                    plan = simpler;
                    break;
                }
            }

            if (misses == candidates.Count)
            {
                break;
            }
        }

        return plan;
    }

    private static IEnumerable<int[][]> Candidates(int[][] steps)
    {
        foreach (var shorter in WithoutRuns(steps, steps.Length))
        {
            yield return shorter;
        }

        foreach (var (at, step) in steps.Index())
        {
            var lowered = step.Index().SelectMany(choice => Lower(choice.Item).Select(lower => (int[])[.. step[..choice.Index], lower, .. step[(choice.Index + 1)..]]));
            foreach (var simpler in WithoutRuns(step, SmallChoices).Concat(lowered))
            {
                yield return [.. steps[..at], simpler, .. steps[(at + 1)..]];
            }
        }

        // A step can often be dropped if a later one is moved to its replica.
        foreach (var shorter in steps.Length <= SmallChoices ? WithoutRuns(steps, 2) : [])
        {
            foreach (var (at, step) in shorter.Index())
            {
                for (var replica = 0; replica < 3 && step.Length > 0; replica++)
                {
                    yield return [.. shorter[..at], [replica, .. step[1..]], .. shorter[(at + 1)..]];
                }
            }
        }

        // Equal choices often name one key or one replica, and must change together.
        foreach (var common in steps.SelectMany(step => step).Where(choice => choice > 0).Distinct())
        {
            foreach (var lower in Lower(common))
            {
                yield return [.. steps.Select(step => Array.ConvertAll(step, choice => choice == common ? lower : choice))];
            }
        }
    }

    private static IEnumerable<int> Lower(int choice) => Enumerable.Range(0, Math.Min(choice, SmallChoices)).Concat(choice > SmallChoices ? [choice / 2, choice - 1] : []);

    private static IEnumerable<T[]> WithoutRuns<T>(T[] items, int longest) =>
        from length in Enumerable.Range(1, longest).Reverse()
        where length <= SmallChoices || int.IsPow2(length)
        from start in Enumerable.Range(0, Math.Max(0, items.Length - length + 1))
        select (T[])[.. items[..start], .. items[(start + length)..]];
}
