namespace Joinery.Testing;

/// <summary>Lists the moves to try from a world. The partial-order reduction is here.</summary>
/// <remarks>
/// A delivery, or a step that commits nothing and calls nobody, commutes with the moves of other nodes. Any schedule can
/// therefore be reordered, at the same length, so that such moves come right before the node's next visible one. So after
/// one of them only that node moves, and nothing is delivered to a node that is not about to look.
/// </remarks>
internal sealed class Scheduler(Model model, CheckOptions options)
{
    /// <summary>The node that was first held back by the limit on steps, if any.</summary>
    public int? Overrun { get; private set; }

    public World Start() => model.Start() with { SkewsClocks = !options.IsReduced };

    /// <summary>The moves, each without skew.</summary>
    public IEnumerable<Move> Moves(World world)
    {
        for (var index = 0; index < world.Nodes.Length; index++)
        {
            var node = world.Nodes[index];
            if (node.Next.Kind != PointKind.End && (world.Focus is null || world.Focus == (node.Donor ?? index)))
            {
                if (node.Steps < options.MaxStepsPerNode)
                {
                    yield return new(index);
                }
                else
                {
                    Overrun ??= index;
                }
            }

            foreach (var commit in (world.Focus ?? index) == index ? Deliverable(world, index) : [])
            {
                yield return new(index, commit.Number);
            }
        }
    }

    /// <summary>Does a move, with each stamp that a clock could give to its commit.</summary>
    public IEnumerable<(Move Move, World World)> Outcomes(World world, Move move)
    {
        if (model.Apply(world, move) is not { } next)
        {
            yield break;
        }

        yield return (move, Focused(world, move, next));
        var past = world.SkewsClocks && next.Stamps.Length > world.Stamps.Length ? next.Stamps[^1].Past : (Bits?)null;
        for (var skew = 1; past is not null && skew <= world.Stamps.Length && !past.Value.Has(world.Stamps[^skew].Number); skew++)
        {
            if (model.Apply(world, move with { Skew = skew }) is { } skewed)
            {
                yield return (move with { Skew = skew }, Focused(world, move, skewed));
            }
        }
    }

    private IEnumerable<ModelCommit> Deliverable(World world, int index)
    {
        var node = world.Nodes[index];
        var wanted = !options.IsReduced || node.Next.SeesReplica || Array.Exists(world.Nodes, asker => asker.Donor == index) ? world.Made - node.Held : Bits.None;
        return wanted.IsEmpty ? [] : world.Stamps.Where(commit => wanted.Has(commit.Number) && (options.Delivery == Delivery.AnyOrder || (node.Held | node.Due).Includes(commit.Past)));
    }

    private World Focused(World before, Move move, World after)
    {
        var isHidden = move.Delivered is not null
            || (before.Nodes[move.Node].Next.SeesReplica && after.Made == before.Made && after.Nodes[move.Node].Next.Kind is not (PointKind.End or PointKind.Ask));
        return after with { Focus = options.IsReduced && isHidden ? move.Node : null };
    }
}
