namespace Joinery.Testing;

/// <summary>Makes the states that nodes hold, by real merges.</summary>
internal sealed class Views(Origin origin, Delivery delivery)
{
    private readonly Dictionary<(View, ModelCommit), View?> _known = [];

    public View Start { get; } = new(Bits.None, origin.State);

    /// <summary>Null if one of the commits cannot be applied without another, which only delivery in any order allows.</summary>
    /// <exception cref="MergeFailedException">A hand-written merge has thrown.</exception>
    public View? Of(World world, Bits commits)
    {
        var view = Start;
        foreach (var commit in world.Stamps)
        {
            view = view is not null && commits.Has(commit.Number) ? With(view, commit) : view;
        }

        return view;
    }

    private View? With(View view, ModelCommit commit)
    {
        if (_known.TryGetValue((view, commit), out var known))
        {
            return known;
        }

        try
        {
            var state = view == commit.Before ? commit.After
                : delivery == Delivery.Causal ? origin.Type.Merge(view.State, commit.After)
                : origin.Type.ApplyAlone(view.State, commit.Before.State, commit.After);
            return _known[(view, commit)] = state is null ? null : new(view.Commits.With(commit.Number), state);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new MergeFailedException(error);
        }
    }
}
