namespace Joinery.Testing;

/// <summary>One node's program as a function from inputs to positions. Each new position costs a run from the start, which must repeat the earlier runs.</summary>
internal sealed class Node(Scenario scenario, int index, Worker worker)
{
    private readonly Dictionary<(Position, Input), Position> _known = [];
    private readonly CapturedVariables _captured = new(scenario.Nodes[index].Source);

    public Position Start() => Find([], null);

    public Position After(Position position, Input input) =>
        _known.TryGetValue((position, input), out var next) ? next : _known[(position, input)] = Find(position.Path(), input);

    /// <summary>The file and line at which the program waits, if its stack shows them.</summary>
    public string? PlaceOf(Position position)
    {
        var run = new NodeRun(scenario, index, worker, position.Path(), null) { FindsPlace = true };
        run.Execute();
        return run.Place;
    }

    private Position Find(Position[] path, Input? input)
    {
        var found = new NodeRun(scenario, index, worker, path, input).Execute();
        if (_captured.Changed() is { } variable)
        {
            throw new InvalidOperationException(
                $"The program of '{scenario.Nodes[index].Name}' changes the captured variable '{variable}'. It is run many times, so keep its variables inside it, and let nodes talk only through their replicas.");
        }

        // No later run would go through it.
        if (found.Next.Kind is PointKind.End or PointKind.Throw)
        {
            new NodeRun(scenario, index, worker, [.. path, found], null).Execute();
        }

        return found;
    }
}
