namespace Joinery.Testing;

/// <summary>One use of the random explorer.</summary>
internal sealed class Exploration(Origin origin, IReadOnlyList<Rule> rules, IReadOnlyList<object> values)
{
    private const int StepsForShorterRuns = 1000;

    private readonly Changes _changes = new(origin, new(origin.Type.ValueOf(origin.State), values));

    public CheckResult Explore(ExploreOptions options)
    {
        var random = new Random(options.Seed);
        var commits = _changes.Names.ToDictionary(name => name, _ => 0L);
        var states = 0L;
        var headstarts = new Headstarts();
        for (var number = 0; number < options.Runs; number++)
        {
            var run = Roll(new(options.Replicas, headstarts.Pick(random)), options.Steps, random);
            states += run.States;
            if (run.Failure is { } failure)
            {
                return Failed(Shrunk(run, failure.Kind, random), states);
            }

            run.Commits.ForEach(commit => commits[commit.Name]++);
            headstarts.Learn(run);
        }

        var idle = commits.Where(count => count.Value == 0).Select(count => count.Key).ToList();
        var advice = $"No call of {string.Join(" or ", idle)} has committed. Give values that are valid with WithValues, or start from another value.";
        return idle.Count == commits.Count ? CheckResult.Limited(states, $"nothing was tested. {advice}") : new(CheckOutcome.NoFailureFound, states, FormattableString.Invariant(
            $"No failure in {options.Runs:N0} random runs, with {commits.Values.Sum():N0} commits and {states:N0} states. That is not a proof.{(idle.Count == 0 ? "" : " " + advice)}"));
    }

    public CheckResult Replay(Plan plan) => Follow(plan) is { Failure: not null } run
        ? Failed(run, run.States)
        : new(CheckOutcome.NoFailureFound, plan.Steps.Length, "This run does not fail. Others were not tried.");

    private RandomRun Follow(Plan plan)
    {
        var run = new RandomRun(origin, rules, _changes, plan.Replicas);
        foreach (var step in plan.Steps.TakeWhile(_ => run.Failure is null))
        {
            run.Take(new(step, null));
        }

        return run;
    }

    private RandomRun Roll(Plan start, int steps, Random random)
    {
        var (run, dice) = (Follow(start), new Dice(random));
        for (var step = 0; step < steps && run.Failure is null; step++)
        {
            run.Roll(dice);
        }

        return run;
    }

    private RandomRun Shrunk(RandomRun run, string kind, Random random)
    {
        var plan = Shrinker.Shrink(run.Plan, plan => Follow(plan) is var retry && retry.Failure?.Kind == kind ? retry.Plan : null);
        if (Follow(plan) is not { Failure: not null } shrunk)
        {
            // An operation or rule is not deterministic. The run that failed is still a failure.
            return run;
        }

        // A shorter failure may have nothing in common with this one, so that no shrinking leads to it.
        var steps = plan.Steps.Length - 1;
        var shorter = Enumerable.Range(0, steps > 0 ? StepsForShorterRuns / steps : 0).Select(_ => Roll(plan with { Steps = [] }, steps, random)).FirstOrDefault(other => other.Failure?.Kind == kind);
        return shorter is null ? shrunk : Shrunk(shorter, kind, random);
    }

    private CheckResult Failed(RandomRun run, long states) => CheckResult.Failed(states, run.Failure!, origin.Summary, [.. run.Story.Select(line => line())], run.Plan.ToString());
}
