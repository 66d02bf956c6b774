namespace Joinery.Runtime;

/// <summary>Tells which of a sender's commits a receiver lacks.</summary>
internal sealed class Since
{
    // For each write id of which the receiver lacks commits, the time of the last that it has. Null if it has nothing.
    private readonly Dictionary<Guid, long>? _behind;
    private (Guid Writer, long Time) _last;

    private Since(Dictionary<Guid, long>? behind, bool lacksInitial) => (_behind, LacksInitial) = (behind, lacksInitial);

    public static Since Nothing { get; } = new(null, lacksInitial: true);

    /// <summary>Whether the receiver lacks the initial value of some member.</summary>
    public bool LacksInitial { get; }

    public bool HasNothing => _behind is null;

    public bool LacksAnything => LacksInitial || _behind!.Count > 0;

    /// <summary>The write ids of which the receiver lacks commits, unless it has nothing.</summary>
    public IEnumerable<Guid> Writers => _behind!.Keys;

    public static Since Between(ReplicaVersion receiver, ReplicaVersion sender)
    {
        if (!receiver.IsRelatedTo(sender))
        {
            return Nothing;
        }

        var behind = new Dictionary<Guid, long>();
        foreach (var (writer, known, latest) in new MapDiff<Guid, Commit>(receiver.Latest, sender.Latest))
        {
            if (latest is not null && !(known?.Time >= latest.Time))
            {
                behind.Add(writer, known?.Time ?? 0);
            }
        }

        return new(behind, !sender.Lineage!.IsAtMost(receiver.Lineage!));
    }

    /// <summary>False for <see cref="Commit.Default"/>, which is no write.</summary>
    public bool Lacks(Commit commit)
    {
        if (!commit.HasWriter || _behind is null)
        {
            return LacksInitial && !commit.IsDefault;
        }

        if (commit.Replica != _last.Writer)
        {
            _last = (commit.Replica, _behind.GetValueOrDefault(commit.Replica, long.MaxValue));
        }

        return commit.Time > _last.Time;
    }

    /// <summary>Whether a receiver that has the initial value lacks any of these commits, which are in the order of their write ids.</summary>
    public bool LacksAny(Commit[] latest)
    {
        if (_behind is null || latest.Length <= _behind.Count + 1)
        {
            foreach (var commit in latest)
            {
                if (Lacks(commit))
                {
                    return true;
                }
            }

            return false;
        }

        foreach (var (writer, time) in _behind)
        {
            if (CommitSummary.IndexOf(latest, writer) is >= 0 and var at && latest[at].Time > time)
            {
                return true;
            }
        }

        return false;
    }
}
