namespace Joinery.Testing;

/// <summary>Real replicas that take the steps which some choices name, and are checked after each.</summary>
internal sealed class RandomRun
{
    public const int MostReplicas = 26;

    private const int MostTries = 6;
    private const long Tick = 1000;

    private readonly Origin _origin;
    private readonly Changes _changes;
    private readonly StateChecks _checks;
    private readonly SetClock _clock = new();
    private readonly object[] _replicas;

    // Each replica's states, oldest first, as an old one may arrive late.
    private readonly List<object>[] _states;
    private readonly List<int[]> _steps = [];
    private ReplicaVersion _allCommits;

    public RandomRun(Origin origin, IReadOnlyList<Rule> rules, Changes changes, int replicas)
    {
        (_origin, _changes, _checks) = (origin, changes, new(origin, rules));
        _replicas = origin.Type.Family(origin, replicas, _clock);
        _states = Array.ConvertAll(_replicas, _ => new List<object> { origin.State });
        _allCommits = origin.Type.VersionOf(origin.State);
        Failure = _checks.Of(origin.State, () => "The start");
    }

    public Failure? Failure { get; private set; }

    public Plan Plan => new(_replicas.Length, [.. _steps]);

    public long States => _checks.Count;

    /// <summary>The name of the call that made each commit, with the length of the plan up to it.</summary>
    public List<(string Name, int Steps)> Commits { get; } = [];

    /// <summary>Each step that had an effect. Few are ever put into words.</summary>
    public List<Func<string>> Story { get; } = [];

    public static string NameOf(int replica) => $"{(char)('A' + replica)}";

    /// <summary>Takes a random step. A call that does nothing is tried again with other arguments.</summary>
    public void Roll(Dice dice)
    {
        var choices = new Choices([], dice);
        for (var tries = 1; !Take(choices) && tries < MostTries && choices.Made is [var replica, 0, var call, ..]; tries++)
        {
            choices = new([replica, 0, call], dice);
        }
    }

    /// <summary>Takes a step, and tells whether it had an effect. If not, it is no part of the plan.</summary>
    public bool Take(Choices choices)
    {
        var told = Story.Count;
        var replica = choices.Any(_replicas.Length);
        var kind = choices.Weighted(6, 3, _origin.HasEscrow ? 2 : 0);
        var other = kind == 0 ? replica : (replica + 1 + choices.Any(_replicas.Length - 1)) % _replicas.Length;
        _clock.Ticks = _origin.LatestTime + ((_steps.Count + 1) * Tick);
        switch (kind)
        {
            case 0:
                Change(replica, choices);
                break;
            case 1:
                Merge(replica, other, choices.Seldom() ? 1 + choices.Small(_states[other].Count) : 0);
                break;
            default:
                Give(replica, other, choices);
                break;
        }

        _steps.AddRange(Story.Count > told ? [choices.Made] : []);
        return Story.Count > told;
    }

    private void Change(int replica, Choices choices)
    {
        var call = _changes.Draw(_replicas[replica], choices);
        var isSlow = choices.Seldom();
        _clock.Ticks -= isSlow ? (2 + choices.Small(_steps.Count + 1)) * Tick : 0;
        var before = _states[replica][^1];
        var isCommitted = Try(replica, call);
        if (Note(replica) is { } after)
        {
            Commits.AddRange(isCommitted ? [(call!.Name, _steps.Count + 1)] : []);
            var outcome = isCommitted ? "" : ", which commits nothing but brings what its locks exclude";
            Story.Add(() => $"{NameOf(replica)}{(isSlow ? ", whose clock is behind," : "")} {call!.Text()}{outcome}: {_origin.Changes(before, after)}");
            Failure = _checks.After(replica, [.. _states.Select(states => states[^1])]);
        }
    }

    private void Merge(int replica, int sender, int age)
    {
        var (before, at) = (_states[replica][^1], Math.Max(0, _states[sender].Count - 1 - age));
        var source = at == _states[sender].Count - 1 ? NameOf(sender) : $"an earlier state of {NameOf(sender)}";
        try
        {
            _origin.Type.MergeInto(_replicas[replica], _states[sender][at]);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            Story.Add(() => $"{NameOf(replica)} merges {source}");
            Failure = Failure.Thrown("A merge", error);
        }

        if (Note(replica) is { } after)
        {
            Story.Add(() => $"{NameOf(replica)} merges {source}: {_origin.Changes(before, after)}");
            Failure = _checks.Of(after, () => NameOf(replica));
        }
    }

    private void Give(int giver, int receiver, Choices choices)
    {
        var gift = _changes.DrawGift(_replicas[giver], _origin.IdOf(receiver), choices);
        var isGiven = Try(giver, gift);
        if (Note(giver) is not null)
        {
            Story.Add(() => $"{NameOf(giver)} {(isGiven ? "gives" : "fails to give")} {NameOf(receiver)} {gift!.Text()}");
            Merge(receiver, giver, 0);
        }
    }

    /// <summary>Makes a call, and tells whether it has committed.</summary>
    private bool Try(int replica, DrawnCall? call)
    {
        try
        {
            (call?.Run() as Task)?.GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // As in a proof, a call that throws or is refused commits nothing, and is no failure.
        }

        var (before, version) = (_allCommits, _origin.Type.VersionOf(_origin.Type.StateOf(_replicas[replica])));
        _allCommits = before.Merge(version);
        return !version.IsAtMost(before);
    }

    /// <summary>The replica's state, if it is a new one.</summary>
    private object? Note(int replica)
    {
        var state = _origin.Type.StateOf(_replicas[replica]);
        if (ReferenceEquals(state, _states[replica][^1]))
        {
            return null;
        }

        _states[replica].Add(state);
        return state;
    }
}
