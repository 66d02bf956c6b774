using Joinery.Runtime;

namespace Joinery.Testing;

/// <summary>One run of a node's program on a new replica, along known positions and then one input further.</summary>
/// <remarks>The program is never resumed later. It is left waiting for a reply, or stopped by an exception.</remarks>
internal sealed class NodeRun(Scenario scenario, int index, Worker worker, Position[] path, Input? last) : IReplicaProbe, IRemote
{
    private const int MostCaughtStops = 1000;

    private readonly ReplicaType _type = scenario.Origin.Type;
    private readonly SetClock _clock = new();
    private readonly Strand _program = new();
    private readonly Dictionary<Point, Strand> _answers = [];

    private object _replica = null!;
    private int _passed;
    private Position? _found;
    private int _stops;

    // Set while the replica answers a request, which it does in one go until it calls the coordinator.
    private Strand? _answering;

    // The state that the present change has started from.
    private object? _beforeChange;

    // The runtime merges what a reply brings. That commutes with deliveries, so it needs no point.
    private bool _isMergingReply;
    private bool _isAccepted;

    public bool FindsPlace { get; init; }

    public string? Place { get; private set; }

    public bool IsCalling => _program.Call is not null;

    private Input? LastInput => _passed == 0 ? null : _passed < path.Length ? path[_passed].Input : last;

    public Position Execute()
    {
        _replica = _type.Connect(scenario.Origin, index, scenario.Nodes.Count, _clock, this, this);
        worker.Running = this;
        _program.Start(() => scenario.Nodes[index].Run(_replica));
        while (_found is null && !worker.IsOver)
        {
            if (_program.Pause() is not { } point)
            {
                throw Mistake("leaves a call unawaited, or awaits something other than its replica. The checker cannot schedule that.");
            }

            if (Reach(point)?.Reply is { } reply)
            {
                (_isMergingReply, _isAccepted) = (point.Kind != PointKind.Offer, point.Kind == PointKind.Offer && reply.IsYes);
                _program.Resume(reply);
            }
        }

        worker.Running = null;
        return worker.IsOver ? throw new OperationCanceledException()
            : _type.IsObserved(_replica) ? throw Mistake("subscribes to an event such as Changed or attaches a store, and the checker does not tell them of deliveries. Read Value, or use Always.")
            : _type.HasRoster(_type.StateOf(_replica)) ? throw Mistake("enrolls or retires a replica. The checker does not schedule the commits that enrolled replicas make by themselves.")
            : _found!;
    }

    public InvalidOperationException Mistake(string what) => new($"The program of '{scenario.Nodes[index].Name}' {what}");

    void IReplicaProbe.BeforeAccess(bool isChange)
    {
        RequireTurn();
        if (_answering is not null)
        {
            return;
        }

        if (_isMergingReply)
        {
            _isMergingReply = !isChange;
            return;
        }

        var kind = !isChange ? PointKind.Read : _isAccepted ? PointKind.Accept : PointKind.Change;
        _isAccepted &= !isChange;
        NotePlace();
        var input = Reach(new(kind)) ?? throw Stop();
        Prepare(input);
        _beforeChange = kind == PointKind.Change ? input.View!.State : null;
    }

    Task<Reply> IRemote.CallAsync(Point call)
    {
        RequireTurn();
        NotePlace();
        return (_answering ?? _program).Send(call);
    }

    /// <summary>Answers any requests that come first, and gives the program's next input, or null if the run is over.</summary>
    private Input? Reach(Point point)
    {
        Point? answer = null;
        while (_found is null)
        {
            var state = _beforeChange is null ? null : _type.StateOf(_replica);
            var reached = new Position(_passed == 0 ? null : path[_passed - 1], LastInput, answer is null ? point : path[_passed - 1].Next)
            {
                Answer = answer,
                Committed = ReferenceEquals(state, _beforeChange) ? null : state,
            };
            _beforeChange = null;
            if (_passed < path.Length && !reached.Repeats(path[_passed], _type))
            {
                throw worker.Refuse(Mistake(FormattableString.Invariant(
                    $"is not deterministic: two runs that read the same values differ after {_passed} steps. Use no clock, random number or outside state in it. For an id, call the replica's NewId.")));
            }

            if (_passed++ == path.Length || LastInput is not { } input)
            {
                _found = reached;
            }
            else if (input.Request is null)
            {
                return input;
            }
            else
            {
                answer = Answer(input, input.Request);
            }
        }

        return null;
    }

    private Point Answer(Input input, Point request)
    {
        Prepare(input);
        _beforeChange = input.View!.State;
        if (input.Reply is null)
        {
            (_answering = _answers[request] = new()).Start(() => _type.GrantAsync(_replica, request));
        }
        else
        {
            (_answering = _answers[request]).Resume(input.Reply);
        }

        _answering = null;
        return _answers[request].Pause()!;
    }

    private void Prepare(Input input)
    {
        _clock.Ticks = input.Time;
        _type.Hold(_replica, input.View!.State);
    }

    private void RequireTurn()
    {
        if (Worker.Current != worker || worker.Running != this)
        {
            throw worker.Refuse(Mistake("uses its replica on another thread, or lets it out of the program. The checker cannot schedule that."));
        }

        if (_found is not null || worker.IsOver)
        {
            throw Stop();
        }

        if (IsCalling && _answering is null)
        {
            throw worker.Refuse(Mistake("uses its replica while one of its calls is under way. Await each call before the next."));
        }
    }

    private OperationCanceledException Stop()
    {
        if (++_stops > MostCaughtStops)
        {
            worker.Refuse(Mistake("catches every exception in a loop, so the checker cannot stop it. Catch only those that you expect."));

            // No exception gets out of that loop.
            Thread.Sleep(Timeout.Infinite);
        }

        return new("The model checker has seen enough of this run.");
    }

    private void NotePlace()
    {
        if (FindsPlace && _answering is null)
        {
            Place = CallingLine.Find(_replica.GetType());
        }
    }
}
