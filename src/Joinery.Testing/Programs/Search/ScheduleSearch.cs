namespace Joinery.Testing;

/// <summary>Searches the worlds breadth first, so that the first failure has a shortest schedule.</summary>
internal sealed class ScheduleSearch
{
    private readonly Scenario _scenario;
    private readonly CheckOptions _options;
    private readonly Worker _worker = new();
    private readonly Model _model;
    private readonly Scheduler _scheduler;
    private readonly Judge _judge;
    private int _states = 1;

    private ScheduleSearch(Scenario scenario, CheckOptions options)
    {
        (_scenario, _options) = (scenario, options);
        _model = new(scenario, options.Delivery, _worker);
        (_scheduler, _judge) = (new(_model, options), new(scenario, _model, options.Delivery));
    }

    public static CheckResult Explore(Scenario scenario, CheckOptions options)
    {
        var search = new ScheduleSearch(scenario, options);
        return search.Run(search.Explore);
    }

    public static CheckResult Replay(Scenario scenario, string schedule)
    {
        var (delivery, moves) = ScheduleText.Split(schedule);
        var search = new ScheduleSearch(scenario, new() { Delivery = delivery, IsReduced = false, MaxStepsPerNode = int.MaxValue });
        return search.Run(() => search.Follow(moves, nameof(schedule)));
    }

    private CheckResult Run(Func<CheckResult> search)
    {
        try
        {
            return _worker.Run(search, _options.Timeout)
                ?? CheckResult.Limited(_states, FormattableString.Invariant($"the check has used its Timeout of {_options.Timeout}."));
        }
        catch (LimitReachedException limit)
        {
            return CheckResult.Limited(_states, limit.Message);
        }
        catch (MergeFailedException failed)
        {
            // A search meets each merge in the judge first, but a replay need not.
            return new(CheckOutcome.Failed, _states, $"Failed: {failed.Failure.Cause}") { Error = failed.InnerException };
        }
    }

    private CheckResult Explore()
    {
        var start = _scheduler.Start();
        if (_judge.Of(start, null) is { } atStart)
        {
            return Failed(atStart, start, []);
        }

        // A node that has ended may still be asked for rights.
        var forgetsEnded = _options.IsReduced && !_scenario.Origin.HasEscrow;
        HashSet<Words> visited = [start.Key(forgetsEnded)];
        var queue = new Queue<(World World, Trail? Trail)>([(start, null)]);
        while (queue.TryDequeue(out var from))
        {
            foreach (var (move, world) in _scheduler.Moves(from.World).SelectMany(move => _scheduler.Outcomes(from.World, move)))
            {
                if (!visited.Add(world.Key(forgetsEnded)))
                {
                    continue;
                }

                if (_states == _options.MaxStates || _worker.IsOver)
                {
                    return CheckResult.Limited(_states, $"that is MaxStates.{Overrun()}");
                }

                _states++;
                var trail = new Trail(from.Trail, move);
                if (_judge.Of(world, from.World.Made) is { } failure)
                {
                    return Failed(failure, start, trail.Moves());
                }

                queue.Enqueue((world, trail));
            }
        }

        return _scheduler.Overrun is null
            ? new(CheckOutcome.Passed, _states, FormattableString.Invariant($"Passed: {_states:N0} states."))
            : CheckResult.Limited(_states, $"some schedules were cut short.{Overrun()}");
    }

    private string Overrun() => _scheduler.Overrun is not { } node ? "" : FormattableString.Invariant(
        $" '{_scenario.Nodes[node].Name}' can take more than {_options.MaxStepsPerNode} steps (MaxStepsPerNode). If it loops until a commit arrives, let it look once and return instead: a commit may never arrive.");

    private CheckResult Follow(string[] schedule, string parameter)
    {
        var start = _scheduler.Start();
        var (world, failure, moves) = (start, _judge.Of(start, null), new List<Move>());
        foreach (var text in schedule.TakeWhile(_ => failure is null))
        {
            var before = world;
            (var move, world) = _scheduler.Moves(before).Where(move => Text(move) == ScheduleText.WithoutSkew(text))
                .SelectMany(move => _scheduler.Outcomes(before, move))
                .FirstOrDefault(outcome => Text(outcome.Move) == text);
            if (world is null)
            {
                throw new ArgumentException(FormattableString.Invariant($"These programs cannot take step {moves.Count + 1} of the schedule, '{text}'."), parameter);
            }

            moves.Add(move);
            _states++;
            failure = _judge.Of(world, before.Made);
        }

        return failure is null ? new(CheckOutcome.NoFailureFound, _states, "This schedule does not fail. Others were not tried.") : Failed(failure, start, moves);
    }

    private string Text(Move move) => ScheduleText.Of(move, _scenario, _model.Numbers);

    private CheckResult Failed(Failure failure, World start, List<Move> moves) => CheckResult.Failed(
        _states, failure, _scenario.Origin.Summary, [.. new Narrator(_scenario, _model).Tell(start, moves)], ScheduleText.Join(_options.Delivery, moves.Select(Text)));

    private sealed record Trail(Trail? Before, Move Last)
    {
        public List<Move> Moves() => [.. Before?.Moves() ?? [], Last];
    }
}
