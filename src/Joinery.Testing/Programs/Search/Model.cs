namespace Joinery.Testing;

/// <summary>What each move does to a world. Programs, commits, merges and decisions on locks are all the real code's.</summary>
internal sealed class Model
{
    // Halved by each commit that goes between two others.
    private const long StampGap = 1L << 48;

    private readonly Origin _origin;
    private readonly Delivery _delivery;
    private readonly Interner<(int Before, int Asker, Bits Commits, long Position, bool IsYes)> _histories = new();

    public Model(Scenario scenario, Delivery delivery, Worker worker)
    {
        (_origin, _delivery) = (scenario.Origin, delivery);
        Nodes = [.. scenario.Nodes.Select((_, index) => new Node(scenario, index, worker))];
        (Views, Numbers) = (new(_origin, delivery), new(scenario));
    }

    public Node[] Nodes { get; }

    public Views Views { get; }

    public CommitNumbers Numbers { get; }

    public World Start() => new([.. Nodes.Select((node, index) => new NodeState(node.Start(), Extend(-1 - index, Bits.None)))], new([]));

    /// <summary>The next world, or null if the move needs a state that cannot exist.</summary>
    public World? Apply(World world, Move move)
    {
        var node = world.Nodes[move.Node];
        if (move.Delivered is { } number)
        {
            // Its past may only be due so far.
            var held = node.Held.With(number) | (_delivery == Delivery.Causal ? world.Commit(number).Past : Bits.None);
            return Views.Of(world, held) is null ? null : world.With(move.Node, node with { Held = held });
        }

        world = world.With(move.Node, node with { Steps = node.Steps + 1 });
        if (node.Next.SeesReplica)
        {
            return Views.Of(world, node.Held | node.Due) is { } view
                ? Feed(world.With(move.Node, world.Nodes[move.Node] with { Due = Bits.None, Sent = view.Commits }), move.Node, new(view), move.Skew)
                : null;
        }

        if (node.Donor is { } donor)
        {
            return Answer(world, move, donor);
        }

        var (after, reply) = CallCoordinator(world, node.Answer ?? node.Next);
        return reply is null ? null
            : node.Answer is null ? TakeReply(after, move.Node, reply)
            : after.With(move.Node, after.Nodes[move.Node] with { AnswerReply = reply, History = Extend(node.History, reply.View.Commits, reply) });
    }

    private int Extend(int history, Bits commits, Reply? reply = null, int asker = -1) =>
        _histories.NumberOf((history, asker, commits, reply?.Position ?? -1, reply?.IsYes ?? false));

    private (World World, Reply? Reply) CallCoordinator(World world, Point call)
    {
        // Until now a later stamp could be had by running later. But the coordinator orders steps that have not seen each other.
        world = world with { SkewsClocks = true };
        if (call.Offered is not { } commit)
        {
            return (world, Views.Of(world, world.Log.Commits) is { } accepted ? new(accepted, world.Log.Accepted.Length) : null);
        }

        return world.Log.After(call, _origin) is { } log
            ? (world with { Log = log, Made = world.Made.With(commit.Number) }, new(Views.Of(world, commit.Past.With(commit.Number))!, IsYes: true))
            : (world with { Stamps = Array.FindAll(world.Stamps, other => other != commit) }, new(Views.Start));
    }

    private World TakeReply(World world, int index, Reply reply)
    {
        var node = world.Nodes[index];
        return Feed(world.With(index, node with { Due = node.Due | reply.View.Commits, Sent = reply.View.Commits }), index, new(Reply: reply), 0);
    }

    /// <summary>Lets a donor work on a node's request for rights, until it answers or calls the coordinator.</summary>
    private World? Answer(World world, Move move, int donor)
    {
        var asker = world.Nodes[move.Node];
        if (Views.Of(world, world.Nodes[donor].Held | asker.Sent | (asker.AnswerReply?.View.Commits ?? Bits.None)) is not { } view)
        {
            return null;
        }

        world = Feed(world, donor, new(view, Reply: asker.AnswerReply, Request: asker.Next), move.Skew, asker.History);
        var (reached, held) = (world.Nodes[donor].Position.Reached, world.Nodes[donor].Held);
        var isOver = reached.Kind == PointKind.End;
        world = world.With(move.Node, asker with { Answer = isOver ? null : reached, AnswerReply = null, History = Extend(asker.History, Bits.None, asker: world.Nodes[donor].History) });
        return !isOver ? world : Views.Of(world, held) is { } granted ? TakeReply(world, move.Node, new(granted, IsYes: reached.IsEnough)) : null;
    }

    /// <summary>Gives a node an input, and records any commit that it makes or prepares.</summary>
    private World Feed(World world, int index, Input input, int skew, int asker = -1)
    {
        var node = world.Nodes[index];
        var place = world.Stamps.Length - skew;
        input = node.Next.Kind == PointKind.Change || input.Request is not null ? input with { Time = StampAt(world.Stamps, place) } : input;
        var position = Nodes[index].After(node.Position, input);
        node = node with { Position = position, History = Extend(node.History, (input.View ?? input.Reply!.View).Commits, input.Reply, asker), Held = input.View?.Commits ?? node.Held };

        // An answer that takes in its accepted commit holds it already, so a new state is a new commit.
        var isOffer = position.Reached.Kind == PointKind.Offer;
        if ((isOffer ? position.Reached.State : position.Committed) is not { } state)
        {
            return world.With(index, node);
        }

        var commit = position.Commit ??= new(Numbers.Of(index, node.Stamped + 1), input.View!, state, input.Time);
        world = world with { Stamps = [.. world.Stamps[..place], commit, .. world.Stamps[place..]] };
        node = node with { HistoryAtCommit = node.History, Stamped = node.Stamped + 1 };
        if (isOffer)
        {
            position.Reached.Offered = commit;
            return world.With(index, node);
        }

        return world.With(index, node with { Held = node.Held.With(commit.Number) }) with { Made = world.Made.With(commit.Number) };
    }

    private long StampAt(ModelCommit[] stamps, int place)
    {
        var before = place == 0 ? _origin.LatestTime : stamps[place - 1].Time;
        var gap = place == stamps.Length ? StampGap : (stamps[place].Time - before) / 2;
        return gap > 0 ? before + gap : throw new LimitReachedException("the programs make too many concurrent commits to stamp them in every order.");
    }
}
