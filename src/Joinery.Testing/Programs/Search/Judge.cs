namespace Joinery.Testing;

/// <summary>Tells whether a world is a failure.</summary>
internal sealed class Judge(Scenario scenario, Model model, Delivery delivery)
{
    private readonly HashSet<View> _goodEnds = [];

    /// <param name="world">The world to judge.</param>
    /// <param name="madeBefore">The commits of the world before it, which has passed. Null at the start.</param>
    public Failure? Of(World world, Bits? madeBefore)
    {
        for (var index = 0; index < world.Nodes.Length; index++)
        {
            if (world.Nodes[index].Position.Reached.Error is { } error)
            {
                return Failure.Thrown(scenario.Nodes[index].Name, error);
            }
        }

        try
        {
            return (world.Made == madeBefore ? null : NewViews(world, madeBefore ?? Bits.None).Select(view => Always(world, view)).FirstOrDefault(failure => failure is not null))
                ?? (world.HasEnded ? AtEnd(world) : null);
        }
        catch (MergeFailedException failed)
        {
            return failed.Failure;
        }
    }

    // Under causal delivery, each set that a replica could hold is all the commits of some other world.
    private IEnumerable<View> NewViews(World world, Bits old)
    {
        var optional = delivery == Delivery.Causal ? Bits.None : old;
        for (var left = Bits.None; ; left = new Bits(left.Word - optional.Word) & optional)
        {
            if (model.Views.Of(world, world.Made - left) is { IsChecked: false } view)
            {
                yield return view;
            }

            if (left == optional)
            {
                yield break;
            }
        }
    }

    private Failure? Always(World world, View view)
    {
        var failure = Rule.FirstBroken(scenario.Always, scenario.Origin.Type, view.State);
        view.IsChecked = failure is null;
        return failure is null ? null : failure with { Evidence = $"A replica that holds {model.Numbers.NamesOf(world, view.Commits)} shows {scenario.Origin.Show(view.State)}." };
    }

    private Failure? AtEnd(World world)
    {
        if (scenario.AtEnd.Count == 0 || model.Views.Of(world, world.Made) is not { } view || _goodEnds.Contains(view))
        {
            return null;
        }

        if (Rule.FirstBroken(scenario.AtEnd, scenario.Origin.Type.ValueOf(view.State)) is { } failure)
        {
            return failure with { Evidence = $"In the end every replica shows {scenario.Origin.Show(view.State)}." };
        }

        _goodEnds.Add(view);
        return null;
    }
}
